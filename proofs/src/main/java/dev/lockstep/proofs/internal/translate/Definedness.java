package dev.lockstep.proofs.internal.translate;

import dev.lockstep.proofs.internal.smt.Sort;
import dev.lockstep.proofs.internal.smt.Term;
import dev.lockstep.proofs.internal.smt.Terms;
import dev.lockstep.proofs.internal.value.Algebra;
import dev.lockstep.proofs.internal.value.SetValue;
import dev.lockstep.proofs.internal.value.Value;
import dev.lockstep.tla.internal.syntax.Expr;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Gives the condition under which an expression's value depends on nothing that TLA+ leaves
 * undefined. Only then does the {@link Translator}'s value for it mean anything.
 *
 * <p>The condition of {@code f[x]} is {@code x \in DOMAIN f}. Most operators need all their
 * operands. The connectives do not: {@code x # None /\ f[x] = 1} is defined where x is None, in
 * either order, because one conjunct is defined and false.
 *
 * <p>A condition may have new unknowns, and has to be proved for all their values. So it may only
 * be a goal, never a hypothesis.
 */
final class Definedness {
  private static final Term ZERO = Terms.number(0);

  private final Translator translator;
  private final Algebra algebra;
  private final Predicate<String> counts;

  /** What holds where the present expression matters. It only keeps the conditions short. */
  private Set<Term> known = Set.of();

  /** Takes which ways to be undefined are to count. Each is a line and some words, for the user. */
  Definedness(Translator translator, Predicate<String> counts) {
    this.translator = translator;
    algebra = translator.algebra;
    this.counts = counts;
  }

  Term of(Expr expr, Scope scope, Frame frame) {
    return translator.inside(
        expr,
        () -> {
          if (expr instanceof Expr.BuiltIn) {
            return new Site(expr, scope, frame).operator();
          }
          if (expr instanceof Expr.Binder binder) {
            return new Site(expr, scope, frame).binder(binder);
          }
          return translator
              .unfold(new Translator.Closure(expr, scope))
              .map(inner -> of(inner.expr(), inner.scope(), frame))
              .orElse(Terms.TRUE);
        });
  }

  /** Returns the condition that some expressions are defined, unless a premise is surely false. */
  Term unless(List<Expr> premises, List<Expr> expressions, Frame frame) {
    Term defined =
        Terms.and(expressions.stream().map(each -> of(each, Scope.EMPTY, frame)).toList());
    return defined.equals(Terms.TRUE)
        ? defined
        : Terms.or(
            Terms.or(
                premises.stream().map(each -> surely(false, each, Scope.EMPTY, frame)).toList()),
            defined);
  }

  /** Returns the condition that a formula is defined, and has this value. */
  private Term surely(boolean value, Expr expr, Scope scope, Frame frame) {
    return translator.inside(
        expr,
        () ->
            translator
                .unfold(new Translator.Closure(expr, scope))
                .map(inner -> surely(value, inner.expr(), inner.scope(), frame))
                .orElseGet(() -> new Site(expr, scope, frame).is(value)));
  }

  /** Returns the condition that an action's CASE has just one arm that applies. */
  Term oneArm(Expr cases, Scope scope, Frame frame) {
    return new Site(cases, scope, frame).someArm((first, second) -> Terms.FALSE);
  }

  /** Returns a condition that is needed only where a fact holds. */
  Term where(Term fact, Supplier<Term> condition) {
    if (fact.equals(Terms.FALSE)) {
      return Terms.TRUE;
    }
    return Terms.implies(fact, knowing(fact, condition));
  }

  private Term knowing(Term fact, Supplier<Term> condition) {
    Set<Term> outer = known;
    known = new HashSet<>(outer);
    known.addAll(Terms.conjuncts(fact));
    try {
      return condition.get();
    } finally {
      known = outer;
    }
  }

  /** A member that is picked stands for each, also in a set that cannot be gone through. */
  private Term forEach(SetValue set, Function<Value, Term> condition) {
    List<Value> members =
        set.candidates()
            .get()
            .orElseGet(() -> List.of(set.pick().apply(algebra.logic.fresh("each"))));
    return Terms.and(
        members.stream()
            .map(member -> where(set.has(member), () -> condition.apply(member)))
            .toList());
  }

  /** One operator or binder, with what its names stand for. */
  private final class Site {
    private final Expr expr;
    private final List<Expr> parts;
    private final Scope scope;
    private final Frame frame;

    Site(Expr expr, Scope scope, Frame frame) {
      this.expr = expr;
      parts = expr.parts();
      this.scope = scope;
      this.frame = frame;
    }

    private Term defined(Expr part) {
      return of(part, scope, frame);
    }

    private Term allDefined(List<Expr> some) {
      return Terms.and(some.stream().map(this::defined).toList());
    }

    private Value value(Expr part) {
      return translator.value(part, scope, frame);
    }

    private Term formula(Expr part) {
      return translator.formula(part, scope, frame);
    }

    private Term number(int index) {
      return algebra.term(value(parts.get(index)), Sort.INT);
    }

    private Value.Sequence sequence() {
      return algebra.sequence(value(parts.get(0)));
    }

    private Term need(Term condition, String otherwise) {
      Term open =
          Terms.and(
              Terms.conjuncts(condition).stream().filter(part -> !known.contains(part)).toList());
      return open.equals(Terms.TRUE) || !counts.test(expr.place() + ": " + otherwise)
          ? Terms.TRUE
          : open;
    }

    /** Its operands have to be defined, and to meet a condition. */
    private Term partial(Term condition, String otherwise) {
      return Terms.and(allDefined(parts), need(condition, otherwise));
    }

    Term operator() {
      String operator = ((Expr.BuiltIn) expr).operator();
      return switch (operator) {
        case "\\land", "$ConjList", "\\lor", "$DisjList", "=>" -> connective();
        case "'" -> next(parts.get(0));
        case "UNCHANGED" -> inBoth(parts.get(0));
        case "$SquareAct" ->
            Terms.and(
                inBoth(parts.get(1)),
                where(
                    Terms.not(
                        algebra.equal(
                            value(parts.get(1)),
                            translator.value(parts.get(1), scope, frame.primed()))),
                    () -> defined(parts.get(0))));
        case "$IfThenElse" -> ifThenElse(formula(parts.get(0)));
        case "$Case" -> cases();
        case "$Except" -> except();
        case "$FcnApply" ->
            partial(canApply(), "a function or a sequence may be applied outside its domain");
        case "$RcdSelect" -> partial(canApply(), "a field may be taken of what is not a record");
        case "Head", "Tail" ->
            partial(
                Terms.less(ZERO, sequence().length()),
                operator + " may be taken of an empty sequence");
        case "SubSeq" ->
            partial(
                Terms.or(
                    Terms.less(number(2), number(1)),
                    Terms.and(
                        Terms.less(ZERO, number(1)), Terms.atMost(number(2), sequence().length()))),
                "SubSeq may reach outside its sequence");
        case "SelectSeq" -> selection();
        case "\\div", "%" ->
            partial(
                Terms.less(ZERO, number(1)), "the divisor of " + operator + " may not be positive");
        default -> allDefined(parts);
      };
    }

    private Term canApply() {
      return algebra.canApply(value(parts.get(0)), value(parts.get(1)));
    }

    private Term next(Expr part) {
      return of(part, scope, frame.primed());
    }

    private Term inBoth(Expr part) {
      return Terms.and(defined(part), next(part));
    }

    private boolean isConjunction() {
      return Shapes.is(expr, "\\land", "$ConjList");
    }

    /** Returns the value with which an operand of a connective decides it alone. */
    private boolean decisive(int index) {
      return !isConjunction() && !(index == 0 && Shapes.is(expr, "=>"));
    }

    private Term connective() {
      List<Term> defined = new ArrayList<>();
      List<Term> decides = new ArrayList<>();
      for (int i = 0; i < parts.size() && !decides.contains(Terms.TRUE); i++) {
        defined.add(defined(parts.get(i)));
        decides.add(surely(decisive(i), parts.get(i), scope, frame));
      }
      return Terms.or(Terms.or(decides), Terms.and(defined));
    }

    private Term ifThenElse(Term condition) {
      return Terms.and(
          defined(parts.get(0)),
          where(condition, () -> defined(parts.get(1))),
          where(Terms.not(condition), () -> defined(parts.get(2))));
    }

    private List<Expr> tests() {
      return parts.stream()
          .map(arm -> arm.parts().get(0))
          .filter(test -> !Shapes.is(test, "OTHER"))
          .toList();
    }

    private Expr result(int arm) {
      return parts.get(arm).parts().get(1);
    }

    private Term cases() {
      List<Term> applies = new ArrayList<>(tests().stream().map(this::formula).toList());
      applies.add(Terms.not(Terms.or(applies)));
      return Terms.and(
          someArm((first, second) -> algebra.equal(value(first), value(second))),
          Terms.and(
              IntStream.range(0, parts.size())
                  .mapToObj(arm -> where(applies.get(arm), () -> defined(result(arm))))
                  .toList()));
    }

    /** TLC takes the first arm that applies, but TLA+ does not say which it is. */
    Term someArm(BiFunction<Expr, Expr, Term> agree) {
      List<Term> applies = tests().stream().map(this::formula).toList();
      List<Term> conditions = new ArrayList<>(List.of(allDefined(tests())));
      if (applies.size() == parts.size()) {
        conditions.add(need(Terms.or(applies), "a CASE may have no arm that applies"));
      }
      for (int i = 0; i < applies.size(); i++) {
        for (int j = 0; j < i; j++) {
          algebra.logic.step();
          Term both = Terms.and(applies.get(j), applies.get(i));
          if (!both.equals(Terms.FALSE)) {
            conditions.add(
                need(
                    Terms.implies(both, agree.apply(result(j), result(i))),
                    "a CASE may have two arms that apply"));
          }
        }
      }
      return Terms.and(conditions);
    }

    private Term except() {
      List<Term> conditions = new ArrayList<>(List.of(defined(parts.get(0))));
      Value value = value(parts.get(0));
      for (Expr change : parts.subList(1, parts.size())) {
        List<Expr> path = change.parts().get(0).parts();
        conditions.add(changed(value, path, change.parts().get(1)));
        value = translator.changed(value, path, change.parts().get(1), scope, frame);
      }
      return Terms.and(conditions);
    }

    /** Outside the domain an EXCEPT changes nothing, so the new value is not needed there. */
    private Term changed(Value old, List<Expr> path, Expr to) {
      if (path.isEmpty()) {
        return of(to, scope.with(new Scope.Old(old, frame.present)), frame);
      }
      Value index = value(path.get(0));
      return Terms.and(
          defined(path.get(0)),
          need(algebra.isFunction(old), "EXCEPT may change what is not a function or a record"),
          where(
              algebra.canApply(old, index),
              () -> changed(algebra.apply(old, index), path.subList(1, path.size()), to)));
    }

    private Term selection() {
      Function<Value, Translator.Closure> test = Translator.applied(parts.get(1), scope);
      return Terms.and(
          defined(parts.get(0)),
          forEach(
              sequence().members(), test.andThen(call -> of(call.expr(), call.scope(), frame))));
    }

    Term binder(Expr.Binder binder) {
      Term each =
          Terms.and(
              allDefined(binder.sets()),
              forAll(binder, 0, scope, inner -> of(binder.body(), inner, frame)));
      if (!Shapes.is(expr, "$BoundedChoose")) {
        return each;
      }
      Term some =
          translator
              .set(binder.sets().get(0), scope, frame)
              .some(
                  member ->
                      translator.formula(
                          binder.body(), scope.with(binder.names().get(0), member), frame));
      return Terms.and(each, need(some, "CHOOSE may have nothing to choose from"));
    }

    private Term forAll(Expr.Binder binder, int index, Scope inner, Function<Scope, Term> body) {
      return index == binder.names().size()
          ? body.apply(inner)
          : forEach(
              translator.set(binder.sets().get(index), scope, frame),
              member ->
                  forAll(binder, index + 1, inner.with(binder.names().get(index), member), body));
    }

    private Term exists(Expr.Binder binder, int index, Scope inner, Function<Scope, Term> body) {
      if (index == binder.names().size()) {
        return body.apply(inner);
      }
      SetValue set = translator.set(binder.sets().get(index), scope, frame);
      return set.some(
          member ->
              knowing(
                  set.has(member),
                  () ->
                      exists(
                          binder, index + 1, inner.with(binder.names().get(index), member), body)));
    }

    Term is(boolean value) {
      if (Shapes.is(expr, "\\lnot")) {
        return surely(!value, parts.get(0), scope, frame);
      }
      if (Shapes.is(expr, "\\land", "$ConjList", "\\lor", "$DisjList", "=>")) {
        boolean byOne = value != isConjunction();
        List<Term> each = new ArrayList<>();
        for (int i = 0; i < parts.size() && !each.contains(Terms.truth(byOne)); i++) {
          each.add(surely(decisive(i) == byOne, parts.get(i), scope, frame));
        }
        return byOne ? Terms.or(each) : Terms.and(each);
      }
      if (expr instanceof Expr.Binder binder
          && Shapes.is(expr, "$BoundedForall", "$BoundedExists")) {
        Function<Scope, Term> body = inner -> surely(value, binder.body(), inner, frame);
        return Terms.and(
            allDefined(binder.sets()),
            value == Shapes.is(expr, "$BoundedExists")
                ? exists(binder, 0, scope, body)
                : forAll(binder, 0, scope, body));
      }
      Term has = Terms.equal(formula(expr), Terms.truth(value));
      return has.equals(Terms.FALSE) ? has : Terms.and(has, defined(expr));
    }
  }
}
