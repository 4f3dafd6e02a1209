package dev.lockstep.locks.internal.scheduler;

import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * Lets a task that is about to park yield for a moment first. A lock that serves its waiters in
 * order stands still until the next of them runs, and a yield is far quicker than a wake-up.
 *
 * <p>That holds only while the other threads soon yield or sleep too. One that computes keeps the
 * processor for a whole time slice, which a wake-up would have cut short. So a slow yield starts a
 * <i>rest</i>, in which all tasks park at once. Rests grow while slow yields follow them closely.
 */
final class Yielding {
  /** A few times what it costs to park a thread and wake it. */
  static final long MOMENT_NANOS = TimeUnit.MICROSECONDS.toNanos(40);

  /** Less than a time slice, and more than a round of many threads that yield. */
  private static final long SLOW_NANOS = TimeUnit.MICROSECONDS.toNanos(500);

  /** Beside threads that compute, about one time slice is lost in so long. */
  static final long LONGEST_REST_NANOS = TimeUnit.MILLISECONDS.toNanos(250);

  private static final int GROWTH = 4;

  private final LongSupplier clock;
  private final Runnable giveWay;

  // Any task writes these two. A race only gives one rest the wrong length.
  private volatile long restEnd;
  private volatile long restNanos;

  Yielding(LongSupplier clock, Runnable giveWay) {
    this.clock = clock;
    this.giveWay = giveWay;
    restEnd = clock.getAsLong();
  }

  /** Returns once the permit is given or the moment is over, or at once during a rest. */
  void watch(Permit permit) {
    long start = clock.getAsLong();
    long now = start;
    while (now - restEnd >= 0 && now - start < MOMENT_NANOS && !permit.isGiven()) {
      long before = now;
      giveWay.run();
      now = clock.getAsLong();
      if (now - before > SLOW_NANOS) {
        rest(before, now);
      }
    }
  }

  private void rest(long yieldStart, long now) {
    long gained = yieldStart - restEnd;
    if (gained < 0) {
      // Another task has met the same delay.
      return;
    }
    long lost = now - yieldStart;
    long nanos = Math.min(gained < lost ? GROWTH * restNanos + lost : lost, LONGEST_REST_NANOS);
    restNanos = nanos;
    restEnd = now + nanos;
  }
}
