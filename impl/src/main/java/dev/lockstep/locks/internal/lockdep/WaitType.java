package dev.lockstep.locks.internal.lockdep;

/** How a lock's waiters wait. Its holder may take only locks of the same or an earlier type. */
public enum WaitType {
  /** Linux's {@code raw_spinlock_t}. */
  SPINS,
  /** Linux's {@code spinlock_t}, which sleeps under PREEMPT_RT. */
  RT_SPINS,
  SLEEPS;

  /** Whether the holder of such a lock may take one of the other type. */
  boolean allows(WaitType inner) {
    return this == SLEEPS || inner == SPINS || inner == this;
  }
}
