package dev.lockstep.locks.internal.futex;

/**
 * Who may touch a waiter that waits to be requeued to a PI futex.
 *
 * <pre>
 *   NONE --requeuer--> IN_PROGRESS --requeuer--> DONE or LOCKED; or back to NONE
 *     | waiter            | waiter
 *   IGNORE               WAIT --requeuer--> DONE or LOCKED; or IGNORE
 * </pre>
 */
public enum RequeueState {
  /** It waits on the first futex. */
  NONE,
  /** It is leaving, and no requeuer may take it. */
  IGNORE,
  /** A requeuer has taken it. */
  IN_PROGRESS,
  /** It would leave, and spins until the requeuer has finished. */
  WAIT,
  /** It is queued on the PI futex. */
  DONE,
  /** It has been given the PI futex. */
  LOCKED
}
