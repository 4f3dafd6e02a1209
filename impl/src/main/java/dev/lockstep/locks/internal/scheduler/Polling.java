package dev.lockstep.locks.internal.scheduler;

import java.util.concurrent.locks.Lock;

/** Waits for a spinning lock without joining a queue. */
public final class Polling {
  private Polling() {}

  /** For a caller whose first try has failed. Returns false if the wait has to be given up. */
  public static boolean until(Lock lock, WaitMode mode, long deadline) {
    int spins = 0;
    while (!Scheduler.mustGiveUp(mode, deadline)) {
      spins = Scheduler.relax(spins);
      if (lock.tryLock()) {
        return true;
      }
    }
    return false;
  }
}
