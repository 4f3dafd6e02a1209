package dev.lockstep.proofs.internal.smt;

/** A sort, by its SMT-LIB name. */
public record Sort(String name) {
  public static final Sort BOOL = new Sort("Bool");
  public static final Sort INT = new Sort("Int");

  /** Tasks, locks and the like. It is uninterpreted, so it has any number of elements. */
  public static final Sort MODEL_VALUE = new Sort("ModelValue");

  /** Strings, which can only be compared. */
  public static final Sort TEXT = new Sort("Text");

  public Sort sets() {
    return new Sort("(Array " + name + " Bool)");
  }

  @Override
  public String toString() {
    return name;
  }
}
