package dev.lockstep.tla.internal.syntax;

import java.util.List;
import java.util.stream.Stream;

/** An expression. Operators of the language and of the standard modules have SANY's names. */
public sealed interface Expr {
  Place place();

  /** Returns the expressions right inside it. */
  List<Expr> parts();

  /** A string or an integer. */
  record Literal(Place place, Object value) implements Expr {
    @Override
    public List<Expr> parts() {
      return List.of();
    }
  }

  /** A use of a name. An operator that is passed to another has no arguments. */
  record Use(Place place, Symbol symbol, List<Expr> parts) implements Expr {}

  /** A built-in operator, or a construct that this tree has only the name of. */
  record BuiltIn(Place place, String operator, List<Expr> parts) implements Expr {}

  /** A construct that binds each name to the members of the set with the same index. */
  record Binder(Place place, String operator, List<Symbol> names, List<Expr> sets, Expr body)
      implements Expr {
    @Override
    public List<Expr> parts() {
      return Stream.concat(sets.stream(), Stream.of(body)).toList();
    }
  }

  /** Names that stand for expressions in the body: by LET, or by the WITH of an INSTANCE. */
  record Let(Place place, List<Symbol> names, List<Expr> values, Expr body) implements Expr {
    @Override
    public List<Expr> parts() {
      return Stream.concat(values.stream(), Stream.of(body)).toList();
    }
  }
}
