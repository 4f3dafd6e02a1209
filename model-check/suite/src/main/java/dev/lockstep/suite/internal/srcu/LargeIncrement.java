package dev.lockstep.suite.internal.srcu;
import dev.lockstep.locks.internal.srcu.Increment;

/** Stands in for {@link Increment}: a counter wraps after {@link #MODULUS} steps. */
final class LargeIncrement {
  static final int MODULUS = 4;
  static final int SHIFT = Long.SIZE - 2;

  private LargeIncrement() {}

  static long unit() {
    return 1L << SHIFT;
  }
}
