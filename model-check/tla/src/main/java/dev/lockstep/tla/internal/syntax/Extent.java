package dev.lockstep.tla.internal.syntax;

import dev.lockstep.tla.SpecException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * Keeps expressions small enough to be gone through by recursion. It measures them with each
 * definition written out where it is used.
 */
public final class Extent {
  public static final int MAX_DEPTH = 200;
  private static final long MAX_SIZE = 10_000_000;

  private record Measure(int depth, long size) {}

  private final IdentityHashMap<Expr, Measure> measured = new IdentityHashMap<>();

  public static SpecException tooDeep(Place place) {
    return new SpecException(
        place
            + ": a proof cannot use an expression that nests more than "
            + MAX_DEPTH
            + " deep, with its definitions written out");
  }

  /** Returns the expression, or refuses it. Its parts should have been checked first. */
  public Expr checked(Expr expr) {
    measure(expr);
    return expr;
  }

  private Measure measure(Expr expr) {
    Measure known = measured.get(expr);
    if (known != null) {
      return known;
    }
    List<Expr> parts = new ArrayList<>(expr.parts());
    if (expr instanceof Expr.Use use && use.symbol().body != null) {
      parts.add(use.symbol().body);
    }
    int depth = 1;
    long size = 1;
    for (Expr part : parts) {
      Measure inner = measure(part);
      depth = Math.max(depth, inner.depth() + 1);
      size += inner.size();
    }
    if (depth > MAX_DEPTH) {
      throw tooDeep(expr.place());
    }
    if (size > MAX_SIZE) {
      throw new SpecException(
          expr.place()
              + ": a proof cannot use an expression of more than "
              + MAX_SIZE
              + " terms, with its definitions written out");
    }
    Measure measure = new Measure(depth, size);
    measured.put(expr, measure);
    return measure;
  }
}
