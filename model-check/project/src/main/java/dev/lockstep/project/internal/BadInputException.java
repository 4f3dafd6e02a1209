package dev.lockstep.project.internal;

/** The user has asked for something that cannot be done. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }
}
