package dev.lockstep.explorer.internal.jdk;

import dev.lockstep.explorer.Steps;

/**
 * Stands in for the clocks of {@link System}. Each task has its own, which between two readings
 * stands still or passes any deadline. It wraps round, so that it has few states.
 */
public final class ClockModel {
  static final long LEAP = 1L << 62;

  private ClockModel() {}

  public static long nanoTime() {
    ThreadModel self = ThreadModel.currentThread();
    if (self.readsClock && Steps.task() >= 0 && Steps.choose(2) == 1) {
      self.clock += LEAP;
    }
    self.readsClock = true;
    return self.clock;
  }

  public static long currentTimeMillis() {
    return nanoTime() / 1_000_000;
  }
}
