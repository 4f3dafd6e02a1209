package dev.lockstep.tla.internal.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A declared or defined name. Two are the same only if they are one object. */
public final class Symbol {
  /** What a name stands for. A parameter is also what a quantifier binds. */
  public enum Sort {
    CONSTANT,
    VARIABLE,
    PARAMETER,
    DEFINITION
  }

  public final String name;
  public final Sort sort;
  public final Place place;
  public final List<Symbol> parameters;

  /** Only a definition has one. */
  public final @Nullable Expr body;

  public Symbol(String name, Sort sort, Place place, List<Symbol> parameters, @Nullable Expr body) {
    this.name = name;
    this.sort = sort;
    this.place = place;
    this.parameters = parameters;
    this.body = body;
  }

  /** Returns the comment right above it, or its name if there is none. */
  public String words() {
    return Comments.above(place.file(), place.line()).orElse(name);
  }

  @Override
  public String toString() {
    return name;
  }
}
