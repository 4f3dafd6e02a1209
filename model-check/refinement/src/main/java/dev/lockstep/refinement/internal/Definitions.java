package dev.lockstep.refinement.internal;

/** Opens scenarios and specs to Lockstep's own modules. */
public final class Definitions {
  private Definitions() {}

  public static <T> T of(Defined<T> defined) {
    return defined.definition;
  }
}
