package dev.lockstep.proofs.internal.translate;

import dev.lockstep.tla.internal.syntax.Expr;
import dev.lockstep.tla.internal.syntax.Symbol;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Takes expressions apart by their form alone. */
public final class Shapes {
  private Shapes() {}

  public static boolean is(Expr expr, String... operators) {
    return (expr instanceof Expr.BuiltIn builtIn && List.of(operators).contains(builtIn.operator()))
        || (expr instanceof Expr.Binder binder && List.of(operators).contains(binder.operator()));
  }

  public static List<Expr> conjuncts(Expr expr) {
    return is(expr, "\\land", "$ConjList")
        ? expr.parts().stream().flatMap(part -> conjuncts(part).stream()).toList()
        : List.of(expr);
  }

  /** Returns the name that an expression is, if it has no arguments. */
  public static Optional<Symbol> name(Expr expr) {
    return expr instanceof Expr.Use use && use.parts().isEmpty()
        ? Optional.of(use.symbol())
        : Optional.empty();
  }

  /** Returns the definition that an expression is the name of, if it has no arguments. */
  static Optional<Symbol> definition(Expr expr) {
    return name(expr).filter(symbol -> symbol.body != null);
  }

  /** Returns the body of the definition that an expression names, or else the expression. */
  public static Expr body(Expr expr) {
    return name(expr).map(symbol -> symbol.body).map(Shapes::body).orElse(expr);
  }

  /** Returns the conjuncts, with each definition among them taken apart too. */
  static List<Expr> deepConjuncts(Expr expr) {
    List<Expr> parts = conjuncts(body(expr));
    return parts.size() == 1
        ? parts
        : parts.stream().flatMap(part -> deepConjuncts(part).stream()).toList();
  }

  static boolean mentions(Expr expr, Collection<Symbol> symbols) {
    return has(expr, part -> part instanceof Expr.Use use && symbols.contains(use.symbol()));
  }

  /** Whether some part of an expression, or of a definition that it uses, passes a test. */
  static boolean has(Expr expr, Predicate<Expr> test) {
    Set<Symbol> seen = new HashSet<>();
    Deque<Expr> open = new ArrayDeque<>(List.of(expr));
    while (!open.isEmpty()) {
      Expr part = open.pop();
      if (test.test(part)) {
        return true;
      }
      open.addAll(part.parts());
      if (part instanceof Expr.Use use && use.symbol().body != null && seen.add(use.symbol())) {
        open.add(use.symbol().body);
      }
    }
    return false;
  }
}
