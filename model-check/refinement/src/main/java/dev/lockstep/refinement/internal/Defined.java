package dev.lockstep.refinement.internal;

/** Lets a public class carry a definition that only {@link Definitions} can get at. */
public abstract class Defined<T> {
  final T definition;

  protected Defined(T definition) {
    this.definition = definition;
  }
}
