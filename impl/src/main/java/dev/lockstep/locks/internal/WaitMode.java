package dev.lockstep.locks.internal;

/** What, other than success, ends a wait. */
public enum WaitMode {
  /** Nothing. */
  UNINTERRUPTIBLE,
  /** An interrupt. */
  INTERRUPTIBLE,
  /** An interrupt or a deadline. */
  TIMED
}
