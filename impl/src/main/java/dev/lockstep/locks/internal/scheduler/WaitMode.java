package dev.lockstep.locks.internal.scheduler;

/** What, other than success, ends a wait. */
public enum WaitMode {
  /** Nothing. */
  UNINTERRUPTIBLE,
  /** An interrupt. */
  INTERRUPTIBLE,
  /** An interrupt or a deadline. */
  TIMED
}
