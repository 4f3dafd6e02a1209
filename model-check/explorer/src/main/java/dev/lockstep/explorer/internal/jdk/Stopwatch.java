package dev.lockstep.explorer.internal.jdk;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import org.jspecify.annotations.Nullable;

/**
 * Times one call of one task, to tell whether it keeps to its limit. While it runs, that task is
 * never slow: it moves the clock only by sleeping, and by reading it again and again.
 *
 * <p>A wait that spins or polls would need countless small moves. Instead the clock goes on to the
 * next <em>landmark</em>, a moment at which a mistake is likely to show: a millisecond, a
 * nanosecond before the limit, the limit, and {@link #SLACK} after it. There it stops, so that a
 * call which still spins is found to hang.
 */
public final class Stopwatch {
  /** The coarsest clock that a lock may use ticks once in this time. */
  public static final long TICK = ClockModel.NANOS_PER_MILLI;

  /** By how much a call may oversleep its limit. */
  public static final long SLACK = 1000 * TICK;

  private static final int READINGS_PER_LANDMARK = 4;

  private final String promise;
  private final long limit;
  private final long start = ClockModel.now;

  /** How far this task has moved the clock. */
  @Unwatched private long moved;

  /** The part of that for which it has asked to sleep. */
  @Unwatched private long slept;

  @Unwatched private int readings;

  private Stopwatch(String promise, long limit) {
    this.promise = promise;
    this.limit = Math.max(0, limit);
  }

  /** Starts timing the running task. To sleep past the limit and its slack breaks the promise. */
  public static Stopwatch start(String promise, long limitNanos) {
    ClockModel.isRead = true;
    Stopwatch stopwatch = new Stopwatch(promise, limitNanos);
    ThreadModel.currentThread().stopwatch = stopwatch;
    return stopwatch;
  }

  /** Returns the one that times the running task. */
  public static @Nullable Stopwatch running() {
    return ThreadModel.currentThread().stopwatch;
  }

  public void stop() {
    ThreadModel.currentThread().stopwatch = null;
  }

  /** Whether the clock has yet to reach the limit, by more than a tick. */
  public boolean isEarly() {
    return ClockModel.now - start < limit - TICK;
  }

  /** Whether the task has slept for all of the limit, and any clock shows it. */
  public boolean isLate() {
    return slept >= limit && moved > limit + TICK;
  }

  /** Whether the task has slept or spun for more than a tick. */
  public boolean hasWaited() {
    return moved > TICK;
  }

  /** Returns what the clock shows, as in "after 1 ms of 2 s". */
  public String reading() {
    return "after " + Natives.inWords(ClockModel.now - start) + " of " + Natives.inWords(limit);
  }

  void read() {
    if (++readings == READINGS_PER_LANDMARK) {
      move(toLandmark());
    }
  }

  /** For a sleep that lasts as long as was asked, or a little longer. */
  void sleep(long nanos) {
    if (nanos > limit + SLACK - slept) {
      Natives.breakPromise(
          promise, "The call sleeps for " + Natives.inWords(nanos) + " more, " + reading());
    }
    // Without the shortest ones, a loop that polls for ever is a short cycle.
    slept += nanos >= TICK ? nanos : 0;
    move(nanos > SLACK ? nanos + 2 * TICK * Steps.choose(2) : Math.max(nanos, toLandmark()));
  }

  /** For a sleep that is cut short: at once, or at the last moment. */
  void wake(long nanos) {
    long almost = Math.min(nanos, limit - moved) - 1;
    if (almost > TICK && Steps.choose(2) == 1) {
      slept += almost;
      move(almost);
    }
  }

  private long toLandmark() {
    if (moved < limit && (moved >= TICK || limit <= TICK)) {
      return Math.max(1, limit - 1 - moved);
    }
    return Math.max(0, (moved < TICK ? TICK : limit + SLACK) - moved);
  }

  private void move(long nanos) {
    readings = 0;
    moved += nanos;
    ClockModel.now += nanos;
    if (nanos > 0) {
      Natives.noteTime("time passes", nanos);
    }
  }
}
