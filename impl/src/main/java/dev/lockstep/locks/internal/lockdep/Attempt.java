package dev.lockstep.locks.internal.lockdep;

/** How long an acquisition may wait, and so which rules apply to it. */
public enum Attempt {
  /** For ever. */
  WAITS(Chain.ORDER | Chain.SLEEP),
  /** For a time. It cannot be part of a deadlock, but it may sleep. */
  TIMED(Chain.SLEEP),
  /** Not at all. */
  TRIES(0);

  final int checks;

  Attempt(int checks) {
    this.checks = checks;
  }
}
