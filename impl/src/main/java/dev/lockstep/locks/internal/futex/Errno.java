package dev.lockstep.locks.internal.futex;

import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.WaitMode;

/** Linux's error numbers. A call returns them negated. */
public final class Errno {
  public static final int EPERM = 1;
  public static final int ESRCH = 3;
  public static final int EINTR = 4;
  public static final int EAGAIN = 11;
  public static final int EINVAL = 22;
  public static final int EDEADLK = 35;
  public static final int ENOSYS = 38;
  public static final int ETIMEDOUT = 110;

  private Errno() {}

  /** Returns the result of a wait that has had to give up. */
  static int ofGivingUp(WaitMode mode, long deadline) {
    return mode == WaitMode.TIMED && Scheduler.expired(deadline) ? -ETIMEDOUT : -EINTR;
  }

  /**
   * Returns false if a wait gave up. It is for a word that the library alone writes, so any other
   * error is a bug, and must not pass for a result.
   */
  public static boolean succeeded(int result) {
    if (result < 0 && result != -ETIMEDOUT && result != -EINTR) {
      throw new IllegalStateException("the futex is corrupt: error " + -result);
    }
    return result >= 0;
  }
}
