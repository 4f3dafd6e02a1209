package dev.lockstep.suite.internal.srcu;

import dev.lockstep.locks.internal.srcu.Increment;
import dev.lockstep.refinement.Scenario;

/** Stands in for {@link Increment}, so that a counter has few bits and soon wraps. */
final class LargeIncrement {
  /** The scenario's {@link Scenario#constants}. */
  static final class Given {
    private Given() {}

    static native int bits();
  }

  private LargeIncrement() {}

  static long unit() {
    return 1L << (Long.SIZE - Given.bits());
  }

  /** Returns enough to count all tasks but the updater, and two at least. */
  static int bitsFor(int tasks) {
    return Math.max(2, Integer.SIZE - Integer.numberOfLeadingZeros(tasks - 1));
  }
}
