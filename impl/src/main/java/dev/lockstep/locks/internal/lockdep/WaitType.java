package dev.lockstep.locks.internal.lockdep;

/** How a lock's waiters wait. Its holder may take only locks of the same or an earlier type. */
public enum WaitType {
  /** Linux's {@code raw_spinlock_t}. */
  SPINS,
  /** Linux's {@code spinlock_t}, which sleeps under PREEMPT_RT. */
  RT_SPINS,
  SLEEPS
}
