package dev.lockstep.proofs.internal.translate;

import dev.lockstep.proofs.internal.smt.Term;
import dev.lockstep.proofs.internal.smt.Terms;
import dev.lockstep.proofs.internal.value.Algebra;
import dev.lockstep.proofs.internal.value.OutsideFragmentException;
import dev.lockstep.proofs.internal.value.SetValue;
import dev.lockstep.proofs.internal.value.Value;
import dev.lockstep.tla.internal.syntax.Expr;
import dev.lockstep.tla.internal.syntax.Symbol;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads an action as TLC does: from left to right, with the first {@code x' = e} giving x its
 * value. So the next state is made of terms over this one, and nothing is assumed of its types.
 */
final class Branches {
  /**
   * One way through an action.
   *
   * @param stuck whether it ends in a CASE of which no arm applies
   */
  record Branch(Term guard, Frame assigned, boolean stuck) {
    static Branch start() {
      return new Branch(Terms.TRUE, new Frame(Map.of()), false);
    }

    Stream<Branch> when(Term condition) {
      return Stream.of(new Branch(Terms.and(guard, condition), assigned, stuck))
          .filter(branch -> !branch.guard.equals(Terms.FALSE));
    }

    Branch assign(Symbol variable, Value value) {
      Map<Symbol, Value> more = new HashMap<>(assigned.now);
      more.put(variable, value);
      return new Branch(guard, new Frame(more), false);
    }
  }

  /** A disjunct of the next-state relation, with the name of the innermost definition around it. */
  record Action(String name, Translator.Closure body, Branch start, List<Value> arguments) {}

  private final Translator translator;

  /** Null for an initial predicate, in which it is the unprimed variables that get values. */
  private final @Nullable Frame from;

  Branches(Translator translator, @Nullable Frame from) {
    this.translator = translator;
    this.from = from;
  }

  private Frame frame(Branch branch) {
    return from == null ? branch.assigned() : new Frame(from, branch.assigned());
  }

  /** Splits at each disjunction and each {@code \E} that is at the top. */
  List<Action> actions(Action whole) {
    Expr expr = whole.body().expr();
    Scope scope = whole.body().scope();
    Optional<Translator.Closure> inner = translator.unfold(whole.body());
    if (inner.isPresent()) {
      return actions(
          new Action(
              expr instanceof Expr.Use use ? use.symbol().name : whole.name(),
              inner.get(),
              whole.start(),
              whole.arguments()));
    }
    if (Shapes.is(expr, "\\lor", "$DisjList")) {
      return expr.parts().stream()
          .flatMap(
              part ->
                  actions(
                      new Action(
                          whole.name(),
                          new Translator.Closure(part, scope),
                          whole.start(),
                          whole.arguments()))
                      .stream())
          .toList();
    }
    if (expr instanceof Expr.Binder binder && binder.operator().equals("$BoundedExists")) {
      List<Value> arguments = new ArrayList<>(whole.arguments());
      return exists(
          binder,
          0,
          scope,
          whole.start(),
          arguments::add,
          (bound, branch) ->
              actions(
                  new Action(
                      whole.name(),
                      new Translator.Closure(binder.body(), bound),
                      branch,
                      arguments)));
    }
    return List.of(whole);
  }

  private <T> List<T> exists(
      Expr.Binder binder,
      int index,
      Scope scope,
      Branch branch,
      Consumer<Value> picked,
      BiFunction<Scope, Branch, List<T>> body) {
    if (index == binder.names().size()) {
      return body.apply(scope, branch);
    }
    Symbol name = binder.names().get(index);
    SetValue set = translator.set(binder.sets().get(index), scope, frame(branch));
    Value member =
        Translator.at(binder, () -> set.pick().apply(translator.algebra.logic.fresh(name.name)));
    picked.accept(member);
    return then(
        branch.when(Translator.at(binder, () -> set.has(member))),
        inner -> exists(binder, index + 1, scope.with(name, member), inner, picked, body));
  }

  private static <T> List<T> then(Stream<Branch> branches, Function<Branch, List<T>> next) {
    return branches.flatMap(branch -> next.apply(branch).stream()).toList();
  }

  List<Branch> of(Expr expr, Scope scope, Branch branch) {
    return branch.stuck() ? List.of(branch) : Translator.at(expr, () -> split(expr, scope, branch));
  }

  private List<Branch> split(Expr expr, Scope scope, Branch branch) {
    List<Expr> parts = expr.parts();
    Optional<Translator.Closure> inner = translator.unfold(new Translator.Closure(expr, scope));
    Optional<Symbol> target =
        Shapes.is(expr, "=", "\\in")
            ? unassigned(parts.get(0), scope, from != null, branch)
            : Optional.empty();
    if (target.isPresent() && Shapes.is(expr, "=")) {
      Value value = translator.value(parts.get(1), scope, frame(branch));
      return List.of(
          branch.assign(
              target.get(),
              Shapes.is(parts.get(1), "$FcnConstructor") ? asExcept(value, target.get()) : value));
    }
    if (target.isPresent()) {
      SetValue set = translator.set(parts.get(1), scope, frame(branch));
      Value member = set.pick().apply(translator.algebra.logic.fresh(target.get().name));
      return branch.assign(target.get(), member).when(set.has(member)).toList();
    }
    if (Shapes.is(expr, "UNCHANGED")) {
      return unchanged(parts.get(0), scope, branch);
    }
    if (Shapes.is(expr, "\\land", "$ConjList")) {
      return inTurn(parts, branch, (part, each) -> of(part, scope, each));
    }
    if (expr instanceof Expr.Binder binder && binder.operator().equals("$BoundedExists")) {
      return exists(
          binder, 0, scope, branch, member -> {}, (bound, each) -> of(binder.body(), bound, each));
    }
    if (inner.isPresent()) {
      return of(inner.get().expr(), inner.get().scope(), branch);
    }
    if (Shapes.is(expr, "\\lor", "$DisjList")) {
      return merged(
          branch, parts.stream().flatMap(part -> of(part, scope, branch).stream()).toList());
    }
    if (Shapes.is(expr, "$IfThenElse")) {
      return choice(
          parts.get(0), parts.get(1), scope, branch, each -> of(parts.get(2), scope, each));
    }
    if (Shapes.is(expr, "$Case")) {
      return arms(parts, scope, branch);
    }
    return branch.when(translator.formula(expr, scope, frame(branch))).toList();
  }

  /**
   * Outside its domain a variable keeps its unknown values, as under EXCEPT. Then what is not
   * changed looks the same.
   */
  private Value asExcept(Value value, Symbol variable) {
    Algebra algebra = translator.algebra;
    return from != null
            && from.now.get(variable) instanceof Value.Mapping old
            && value instanceof Value.Mapping function
            && function.domain().equals(old.domain())
        ? new Value.Mapping(
            old.domain(),
            key ->
                algebra.ite(
                    old.domain().has(new Value.Scalar(key)),
                    function.at().apply(key),
                    old.at().apply(key)))
        : value;
  }

  /** Ways that assign nothing are only a test. */
  private static List<Branch> merged(Branch before, List<Branch> ways) {
    return ways.stream().allMatch(way -> way.assigned().equals(before.assigned()) && !way.stuck())
        ? before.when(Terms.factored(ways.stream().map(Branch::guard).toList())).toList()
        : ways;
  }

  private static List<Branch> inTurn(
      List<Expr> parts, Branch start, BiFunction<Expr, Branch, List<Branch>> step) {
    List<Branch> branches = List.of(start);
    for (Expr part : parts) {
      branches = then(branches.stream(), each -> step.apply(part, each));
    }
    return branches;
  }

  private List<Branch> choice(
      Expr test, Expr then, Scope scope, Branch branch, Function<Branch, List<Branch>> otherwise) {
    Term condition =
        Shapes.is(test, "OTHER") ? Terms.TRUE : translator.formula(test, scope, frame(branch));
    return Stream.concat(
            then(branch.when(condition), each -> of(then, scope, each)).stream(),
            then(branch.when(Terms.not(condition)), otherwise).stream())
        .toList();
  }

  private List<Branch> arms(List<Expr> arms, Scope scope, Branch branch) {
    if (arms.isEmpty()) {
      return List.of(new Branch(branch.guard(), branch.assigned(), true));
    }
    return choice(
        arms.get(0).parts().get(0),
        arms.get(0).parts().get(1),
        scope,
        branch,
        each -> arms(arms.subList(1, arms.size()), scope, each));
  }

  private Optional<Symbol> unassigned(Expr expr, Scope scope, boolean primed, Branch branch) {
    if (primed && Shapes.is(expr, "'")) {
      return unassigned(expr.parts().get(0), scope, false, branch);
    }
    Optional<Translator.Closure> inner = translator.unfold(new Translator.Closure(expr, scope));
    if (inner.isPresent()) {
      return unassigned(inner.get().expr(), inner.get().scope(), primed, branch);
    }
    return Shapes.name(expr)
        .filter(
            name ->
                !primed
                    && name.sort == Symbol.Sort.VARIABLE
                    && !branch.assigned().now.containsKey(name));
  }

  List<Branch> unchanged(Expr expr, Scope scope, Branch branch) {
    if (from == null) {
      throw new OutsideFragmentException("UNCHANGED here");
    }
    if (Shapes.is(expr, "$Tuple")) {
      return inTurn(expr.parts(), branch, (part, each) -> unchanged(part, scope, each));
    }
    Optional<Translator.Closure> inner = translator.unfold(new Translator.Closure(expr, scope));
    if (inner.isPresent()) {
      return unchanged(inner.get().expr(), inner.get().scope(), branch);
    }
    Value now = translator.value(expr, scope, from);
    return unassigned(expr, scope, false, branch)
        .map(variable -> List.of(branch.assign(variable, now)))
        .orElseGet(
            () ->
                branch
                    .when(
                        translator.algebra.equal(
                            translator.value(expr, scope, branch.assigned()), now))
                    .toList());
  }
}
