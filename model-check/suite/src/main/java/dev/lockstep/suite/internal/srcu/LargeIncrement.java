package dev.lockstep.suite.internal.srcu;

import dev.lockstep.explorer.Steps;
import dev.lockstep.locks.internal.srcu.Increment;

/**
 * Stands in for {@link Increment}: a counter wraps as soon as it may, after as many steps as there
 * are tasks or a few more. All but the updater may be inside.
 */
final class LargeIncrement {
  private LargeIncrement() {}

  static long unit() {
    return 1L << shift(Steps.tasks());
  }

  static int modulus(int tasks) {
    return tasks <= 4 ? 4 : 16;
  }

  static int shift(int tasks) {
    return Long.SIZE - (tasks <= 4 ? 2 : 4);
  }
}
