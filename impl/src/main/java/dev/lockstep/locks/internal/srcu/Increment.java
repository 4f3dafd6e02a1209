package dev.lockstep.locks.internal.srcu;

/**
 * What a counter of readers grows by. A check stands in a large step, so that counters wrap soon.
 */
public final class Increment {
  private Increment() {}

  public static long unit() {
    return 1;
  }
}
