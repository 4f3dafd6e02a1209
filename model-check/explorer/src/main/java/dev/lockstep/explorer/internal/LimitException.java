package dev.lockstep.explorer.internal;

/** A search ran into a limit of time or size, so it proves nothing. */
public final class LimitException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public LimitException(String message) {
    super(message);
  }
}
