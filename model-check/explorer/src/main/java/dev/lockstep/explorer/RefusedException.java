package dev.lockstep.explorer;

/** The explorer cannot model some code, or cannot find it. The message names it. */
public final class RefusedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes one line that names the cause. */
  public RefusedException(String message) {
    super(message);
  }
}
