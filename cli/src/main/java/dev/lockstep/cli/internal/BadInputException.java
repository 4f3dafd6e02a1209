package dev.lockstep.cli.internal;

/** The user has asked for something that cannot be done. */
final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  BadInputException(String message) {
    super(message);
  }
}
