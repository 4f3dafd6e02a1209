package dev.lockstep.explorer.internal.vm;

/** How a step went wrong. The task goes no further. */
public record Failure(Kind kind, String description) {
  /** The kinds of failure. */
  public enum Kind {
    UNCAUGHT_EXCEPTION,
    USE_AFTER_RETURN
  }
}
