package dev.lockstep.explorer.internal.vm;

/**
 * How a step went wrong. The task goes no further.
 *
 * @param promise the name of the promise that is broken, or else empty
 */
public record Failure(Kind kind, String description, String promise) {
  /** The kinds of failure. */
  public enum Kind {
    UNCAUGHT_EXCEPTION,
    USE_AFTER_RETURN,
    BROKEN_PROMISE
  }

  public Failure(Kind kind, String description) {
    this(kind, description, "");
  }
}
