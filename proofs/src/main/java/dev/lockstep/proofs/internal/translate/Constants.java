package dev.lockstep.proofs.internal.translate;

import dev.lockstep.proofs.internal.smt.Sort;
import dev.lockstep.proofs.internal.smt.Term;
import dev.lockstep.proofs.internal.smt.Terms;
import dev.lockstep.proofs.internal.value.Algebra;
import dev.lockstep.proofs.internal.value.JavaValues;
import dev.lockstep.proofs.internal.value.Logic;
import dev.lockstep.proofs.internal.value.Name;
import dev.lockstep.proofs.internal.value.Value;
import dev.lockstep.tla.ModelValue;
import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.syntax.Expr;
import dev.lockstep.tla.internal.syntax.Symbol;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives the constants their values. The ASSUMEs say which are sets and which are numbers; any other
 * is a model value.
 */
final class Constants {
  /** At a fixed size, the most members of a set other than Tasks, if there is such a constant. */
  private static final int FEW = 2;

  private final Translator translator;
  private final Algebra algebra;
  private final List<Expr> assumptions;
  private final Frame none = new Frame(Map.of());

  private final boolean hasTasks;

  /** The assumptions as a formula. */
  final Term assumed;

  Constants(Translator translator, List<Symbol> constants, List<Expr> assumptions) {
    this.translator = translator;
    algebra = translator.algebra;
    this.assumptions =
        assumptions.stream().flatMap(each -> Shapes.deepConjuncts(each).stream()).toList();
    hasTasks = constants.stream().anyMatch(constant -> constant.name.equals("Tasks"));
    List<Symbol> open = new ArrayList<>(constants);
    while (!open.isEmpty()) {
      Symbol next =
          open.stream()
              .filter(
                  constant ->
                      typeOf(constant)
                          .filter(type -> Shapes.mentions(type.parts().get(1), open))
                          .isEmpty())
              .findFirst()
              .orElseThrow(
                  () ->
                      new SpecException(
                          open.get(0).place + ": the types of " + open + " depend on each other"));
      translator.constants.put(next, valueOf(next));
      open.remove(next);
    }
    assumed =
        Terms.and(
            formulas().stream().map(each -> translator.formula(each, Scope.EMPTY, none)).toList());
  }

  private List<Expr> formulas() {
    return assumptions.stream().filter(each -> !declaresASet(each)).toList();
  }

  /**
   * Returns the condition that the assumptions are defined unless one is false. A constant is made
   * from its type, so that has to be defined by what is assumed of the constants before it.
   */
  Term defined(Definedness definedness) {
    List<Term> conditions = new ArrayList<>();
    List<Symbol> later = new ArrayList<>(translator.constants.keySet());
    while (!later.isEmpty()) {
      List<Expr> earlier =
          formulas().stream().filter(each -> !Shapes.mentions(each, later)).toList();
      typeOf(later.remove(0))
          .ifPresent(
              type ->
                  conditions.add(definedness.unless(earlier, List.of(type.parts().get(1)), none)));
    }
    conditions.add(definedness.unless(formulas(), formulas(), none));
    return Terms.and(conditions);
  }

  /** Returns in words the constants that are taken for model values, or for sets of them. */
  List<String> modelValues() {
    return translator.constants.keySet().stream()
        .filter(constant -> typeOf(constant).isEmpty())
        .map(constant -> (isASet(constant) ? "each member of " : "") + constant.name)
        .toList();
  }

  private boolean isASet(Symbol constant) {
    return about(constant, "IsFiniteSet").findAny().isPresent();
  }

  private static boolean declaresASet(Expr expr) {
    return Shapes.is(expr, "IsFiniteSet")
        && Shapes.name(expr.parts().get(0))
            .filter(name -> name.sort == Symbol.Sort.CONSTANT)
            .isPresent();
  }

  private Stream<Expr> about(Symbol constant, String... operators) {
    return assumptions.stream()
        .filter(
            each ->
                Shapes.is(each, operators)
                    && Shapes.name(each.parts().get(0)).equals(Optional.of(constant)));
  }

  private Optional<Expr> typeOf(Symbol constant) {
    return about(constant, "\\in", "\\subseteq").findFirst();
  }

  private Value valueOf(Symbol constant) {
    Logic logic = algebra.logic;
    Name name = new Name(constant.name, List.of());
    Optional<Expr> type = typeOf(constant);
    if (type.isPresent()) {
      return translator.anyValueOf(type.get(), name);
    }
    if (!isASet(constant)) {
      return new Value.Scalar(
          logic.size.isPresent()
              ? Terms.literal(constant.name, Sort.MODEL_VALUE)
              : logic.unknown(name, Sort.MODEL_VALUE));
    }
    if (logic.size.isEmpty()) {
      return algebra.sets.ofSort(
          Sort.MODEL_VALUE,
          member -> logic.unknown(new Name(constant.name, List.of(member)), Sort.BOOL));
    }
    boolean tasks = constant.name.equals("Tasks");
    String prefix =
        tasks ? "t" : constant.name.toLowerCase(Locale.ROOT).replaceFirst("(?<=.)s$", "");
    return new JavaValues(algebra)
        .from(
            IntStream.rangeClosed(
                    1,
                    tasks || !hasTasks
                        ? logic.size.getAsInt()
                        : Math.min(FEW, logic.size.getAsInt()))
                .mapToObj(i -> new ModelValue(prefix + i))
                .collect(Collectors.toSet()));
  }
}
