package dev.lockstep.locks.internal.scheduler;

import java.util.concurrent.locks.Lock;

/** Turns a thread's interrupt into the exception that {@link Lock} documents. */
public final class Interrupts {
  private Interrupts() {}

  /** Throws if this thread has been interrupted, and clears that. */
  public static void check() throws InterruptedException {
    if (Scheduler.takeSignal()) {
      throw new InterruptedException();
    }
  }

  /** Returns {@code taken}, unless it is false and this thread has been interrupted. */
  public static boolean unless(boolean taken) throws InterruptedException {
    if (!taken) {
      check();
    }
    return taken;
  }
}
