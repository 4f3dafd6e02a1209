package dev.lockstep.locks.internal.rwsem;

import dev.lockstep.locks.internal.scheduler.Task;

/**
 * The layout of a semaphore's owner word: a writer's token above two flags. It is a hint for
 * spinners and stealing readers, and lags behind the count.
 */
public final class RwsemOwner {
  public static final long NOBODY = 0;

  /** Readers hold the semaphore, or were the last to. */
  public static final long READERS = 1;

  /** Beside {@link #READERS}: a writer has spun on them in vain, so the next need not. */
  public static final long NON_SPINNABLE = 2;

  private static final int WRITER_SHIFT = 2;

  private RwsemOwner() {}

  public static boolean has(long owner, long flag) {
    return (owner & flag) != 0;
  }

  /** Returns the writer's token, or 0. */
  public static long writer(long owner) {
    return owner >>> WRITER_SHIFT;
  }

  public static long writtenBy(Task writer) {
    return writer.token << WRITER_SHIFT;
  }
}
