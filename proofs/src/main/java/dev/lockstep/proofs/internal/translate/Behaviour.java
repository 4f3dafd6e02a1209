package dev.lockstep.proofs.internal.translate;

import static java.util.Objects.requireNonNull;

import dev.lockstep.tla.internal.syntax.Expr;
import dev.lockstep.tla.internal.syntax.Symbol;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The conjuncts {@code init} and {@code [][next]_subscript} of a specification. What holds of them
 * holds of the whole, so its fairness is not needed.
 */
public record Behaviour(Symbol init, Symbol next, Expr subscript) {
  /** Takes a specification apart, if it has just one of each and both have names. */
  static Optional<Behaviour> of(Expr spec) {
    List<Expr> conjuncts = conjuncts(spec).toList();
    List<Expr> inits = conjuncts.stream().filter(each -> !isTemporal(each)).toList();
    List<Expr> steps = conjuncts.stream().flatMap(each -> boxedStep(each).stream()).toList();
    if (inits.size() != 1 || steps.size() != 1) {
      return Optional.empty();
    }
    List<Expr> step = steps.get(0).parts();
    return Shapes.definition(inits.get(0))
        .flatMap(
            init ->
                Shapes.definition(step.get(0)).map(next -> new Behaviour(init, next, step.get(1))));
  }

  /** Returns the {@code [A]_v} of {@code [][A]_v}. */
  private static Optional<Expr> boxedStep(Expr expr) {
    return Optional.of(expr)
        .filter(each -> Shapes.is(each, "[]"))
        .map(each -> each.parts().get(0))
        .filter(each -> Shapes.is(each, "$SquareAct"));
  }

  boolean mentions(Symbol variable) {
    return Stream.of(init, next)
        .anyMatch(each -> Shapes.mentions(requireNonNull(each.body), List.of(variable)));
  }

  boolean hasTheStepsOf(Behaviour other) {
    return init.equals(other.init) && next.equals(other.next);
  }

  private static Stream<Expr> conjuncts(Expr expr) {
    if (!isTemporal(expr)) {
      return Stream.of(expr);
    }
    List<Expr> parts = Shapes.conjuncts(Shapes.body(expr));
    return parts.size() == 1 ? parts.stream() : parts.stream().flatMap(Behaviour::conjuncts);
  }

  private static boolean isTemporal(Expr expr) {
    return Shapes.has(expr, part -> Shapes.is(part, "[]", "<>", "~>", "-+->", "$WF", "$SF"));
  }
}
