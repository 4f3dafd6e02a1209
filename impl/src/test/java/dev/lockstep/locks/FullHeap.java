package dev.lockstep.locks;

import java.util.Arrays;

/**
 * A program that makes one call with 0, 16, 32 and more bytes left in the heap, so that each of the
 * call's allocations fails in turn. It prints how many tries ran out of memory.
 */
final class FullHeap {
  private static final int MOST_CRUMBS = 40;
  private static final int WARM_UPS = 5;
  private static final Object[] BALLAST = new Object[4096];

  /** A call, and what has to work after it, whether it has failed or not. */
  record Trial(Step call, Step afterwards) {}

  interface Step {
    void run() throws Exception;
  }

  private FullHeap() {}

  public static void main(String[] args) throws Exception {
    FullHeapTrials kind = FullHeapTrials.valueOf(args[0]);
    // The JVM loads and links a path's code when it first runs.
    for (int round = 0; round < WARM_UPS; round++) {
      Trial trial = kind.prepare();
      ranOut(trial.call);
      Thread.sleep(1);
      Arrays.fill(BALLAST, null);
      trial.afterwards.run();
    }
    int failures = 0;
    for (int crumbs = 0; crumbs < MOST_CRUMBS; crumbs++) {
      Trial trial = kind.prepare();
      fillAllBut(crumbs);
      boolean ranOut = ranOut(trial.call);
      Arrays.fill(BALLAST, null);
      trial.afterwards.run();
      failures += ranOut ? 1 : 0;
    }
    System.out.println(failures + " ran out");
  }

  private static boolean ranOut(Step call) throws Exception {
    try {
      call.run();
      return false;
    } catch (DeadlockException refused) {
      return false;
    } catch (OutOfMemoryError full) {
      return true;
    }
  }

  private static void fillAllBut(int crumbs) throws InterruptedException {
    int used = 0;
    while (used < crumbs) {
      BALLAST[used++] = new Object();
    }
    // The records of ended threads are swept out after a collection, which makes room again.
    int before;
    do {
      before = used;
      used = fillFrom(before);
      Thread.sleep(1);
    } while (used > before);
    Arrays.fill(BALLAST, 0, crumbs, null);
  }

  private static int fillFrom(int first) {
    int used = first;
    for (int size = 1 << 16; size > 0; size >>= 4) {
      try {
        while (true) {
          BALLAST[used] = new byte[size - 1];
          used++;
        }
      } catch (OutOfMemoryError full) {
        // Smaller pieces may still fit.
      }
    }
    return used;
  }
}
