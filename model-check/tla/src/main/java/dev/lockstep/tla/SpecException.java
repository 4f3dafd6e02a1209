package dev.lockstep.tla;

/** A spec cannot be read or evaluated, or does not fit what it is checked against. */
public final class SpecException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Takes a message that names the cause; it is folded into one line. */
  public SpecException(String message) {
    super(message.strip().replaceAll("\\s+", " "));
  }
}
