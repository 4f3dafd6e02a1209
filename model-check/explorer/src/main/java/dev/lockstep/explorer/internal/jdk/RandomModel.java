package dev.lockstep.explorer.internal.jdk;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import java.util.UUID;

/**
 * Stands in for {@link java.util.Random}, as a back-off uses it. Of many possible results it tries
 * the least and the greatest.
 */
public class RandomModel {
  private static final int FEW = 4;

  @Unwatched private static int uuids;

  public RandomModel() {}

  public RandomModel(long seed) {}

  /** The fixed bits are those of its version and its variant. */
  @Replaces("java/util/UUID.randomUUID")
  public static UUID randomUuid() {
    Assumption.UUIDS.make();
    return new UUID(0x4000, Long.MIN_VALUE + ++uuids);
  }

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

  public long nextLong() {
    return nextLong(Long.MIN_VALUE, Long.MAX_VALUE);
  }

  public int nextInt() {
    return (int) nextLong(Integer.MIN_VALUE, Integer.MAX_VALUE + 1L);
  }

  public double nextDouble() {
    Assumption.RANDOM.make();
    return nextBoolean() ? Math.nextDown(1.0) : 0;
  }

  public double nextDouble(double origin, double bound) {
    if (!(origin < bound)) {
      throw new IllegalArgumentException("bound must be greater than origin");
    }
    return nextDouble() > 0 ? Math.nextDown(bound) : origin;
  }

  public double nextDouble(double bound) {
    return nextDouble(0, bound);
  }

  public float nextFloat() {
    return nextDouble() > 0 ? Math.nextDown(1f) : 0;
  }

  public void setSeed(long seed) {}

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

    /** A skip list gives a node an index if the low bits are zero. */
    static int nextSecondarySeed() {
      Assumption.RANDOM.make();
      return Steps.choose(2) == 0 ? -1 : -8;
    }

    /** A few values in turn, so that a loop that retries has an end of states. None is zero. */
    static int advanceProbe(int probe) {
      return probe % FEW + 1;
    }
  }
}
