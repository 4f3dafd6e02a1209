package dev.lockstep.locks.internal.lockdep;

/** How a lock is held, or asked for. */
public enum Mode {
  WRITE,
  /** A reader that queues behind a waiting writer, so that another reader can hold it up. */
  READ,
  /** A reader that waits only for a writer that holds the lock. */
  RECURSIVE_READ;

  /** Whether a hold in this mode can keep a request for the same lock waiting. */
  public boolean blocks(Mode wanted) {
    return this == WRITE || wanted != RECURSIVE_READ;
  }
}
