package dev.lockstep.explorer;

/** Has a field that no other class may use. */
final class Stranger {
  @SuppressWarnings("UnusedVariable") // Only looked up.
  private volatile int hidden;
}
