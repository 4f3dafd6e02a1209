package dev.lockstep.locks.internal.scheduler;

/**
 * The CPUs of per-CPU data. A JVM does not say where a thread runs, so threads are dealt among
 * slots by their ids. The checker's model gives any answer each time, so none can matter.
 */
public final class Processors {
  private static final int MOST = 64;

  /** A power of two, and twice the processors at least, so that few running threads share one. */
  private static final int COUNT =
      Math.min(MOST, Integer.highestOneBit(4 * Runtime.getRuntime().availableProcessors() - 1));

  private Processors() {}

  public static int count() {
    return COUNT;
  }

  /** Returns the running task's, from 0. */
  public static int current() {
    return Scheduler.current().id & (COUNT - 1);
  }
}
