package dev.lockstep.refinement.internal;

/** A trace does not fit the code or the spec that it is replayed on. */
public final class TraceMismatchException extends RuntimeException {
  private static final long serialVersionUID = 1;

  TraceMismatchException(String message) {
    super(message);
  }

  TraceMismatchException(int step, String detail) {
    this("the trace stops fitting at step " + (step + 1) + ": " + detail);
  }
}
