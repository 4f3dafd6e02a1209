package dev.lockstep.locks;

/**
 * A bank of hardware locks that several processors share, as one of them sees it. Locks go by their
 * place in the bank, from 0. Register one with {@link HwSpinLocks}.
 *
 * <p>A device need not order memory, since the framework has fences. Nor need it tell the threads
 * of its own processor apart.
 */
public interface HwLockDevice {
  /** Returns the number of locks. It never changes. */
  int size();

  /**
   * Makes one attempt, and does not wait. It has to fail if another processor holds the lock, and
   * may go either way if this one does.
   */
  boolean tryLock(int lock);

  /** Releases a lock that this processor holds. */
  void unlock(int lock);

  /**
   * Releases a lock if that processor holds it, and otherwise does nothing.
   *
   * @throws UnsupportedOperationException if the device cannot, which is the default
   */
  default void bust(int lock, int processor) {
    throw new UnsupportedOperationException("this device cannot bust a lock");
  }

  /** Is called between two attempts. A device on a slow bus can pause here. */
  default void relax(int lock) {}
}
