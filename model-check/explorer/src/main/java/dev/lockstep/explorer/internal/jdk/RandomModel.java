package dev.lockstep.explorer.internal.jdk;

import dev.lockstep.explorer.Steps;

/**
 * Stands in for {@link java.util.Random}, as a back-off uses it. Of many possible results it tries
 * the least and the greatest.
 */
public class RandomModel {
  private static final int FEW = 4;

  public RandomModel() {}

  public RandomModel(long seed) {}

  public boolean nextBoolean() {
    return Steps.choose(2) == 1;
  }

  public long nextLong(long origin, long bound) {
    if (origin >= bound) {
      throw new IllegalArgumentException("bound must be greater than origin");
    }
    long count = bound - origin;
    if (count > 0 && count <= FEW) {
      return origin + Steps.choose((int) count);
    }
    Assumption.RANDOM.make();
    return nextBoolean() ? bound - 1 : origin;
  }

  public long nextLong(long bound) {
    return nextLong(0, bound);
  }

  public int nextInt(int origin, int bound) {
    return (int) nextLong(origin, bound);
  }

  public int nextInt(int bound) {
    return nextInt(0, bound);
  }

  /** Stands in for {@link java.util.concurrent.ThreadLocalRandom}. */
  public static final class PerThread extends RandomModel {
    public static PerThread current() {
      return new PerThread();
    }

    /** The JDK spreads its counters by this number. */
    static int getProbe() {
      Assumption.PROBES.make();
      return Steps.task() + 2;
    }

    static int advanceProbe(int probe) {
      return probe + 1;
    }
  }
}
