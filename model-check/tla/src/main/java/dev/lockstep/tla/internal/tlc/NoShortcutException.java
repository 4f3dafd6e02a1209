package dev.lockstep.tla.internal.tlc;

/** Ends the use of {@link Shortcuts}. TLC then does the work in its own way. */
final class NoShortcutException extends RuntimeException {
  private static final long serialVersionUID = 1;

  NoShortcutException(String why) {
    super(why);
  }
}
