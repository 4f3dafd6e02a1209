package dev.lockstep.suite.internal.scheduler;

import dev.lockstep.explorer.Steps;
import dev.lockstep.locks.internal.scheduler.Task;

/**
 * Stands in for {@code Spinning}: a loop spends its budget in one turn, and yields in the next. A
 * task that yields may stay away for good, which is no hang. But a loop that never comes to yield,
 * since it does not pause or does not count its pauses, is then a deadlock.
 */
public final class YieldingSpinning {
  private static final int SPENT = Integer.MAX_VALUE;

  private YieldingSpinning() {}

  public static int relax(int spins) {
    if (spins == SPENT) {
      Steps.rest();
    }
    return SPENT;
  }

  static void holdBack(Task self) {
    Steps.rest();
  }
}
