package dev.lockstep.explorer.internal.jdk;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.internal.vm.StepLog;

/**
 * Stands in for the clocks of {@link System}: one clock for all tasks, which never goes back. At
 * each reading it may have leapt past any deadline, and it has moved at least by what has been
 * slept.
 *
 * <p>Such a clock has no end of states, so the search follows only its first few moves. Later ones
 * are marked {@link StepLog#BEYOND}, and serve to tell whether time would end a hang.
 *
 * <p>The JDK's locks need no such limit. They keep a deadline in a local for the length of one
 * wait, so each wait measures its time from zero: see {@link #startOfWait}.
 */
public final class ClockModel {
  /** Over two years, and small enough that all moves together do not overflow. */
  static final long LEAP = 1L << 56;

  private static final int MOVES_BEYOND = 16;

  // Neither is zero, which code may use for "no time", and at which no sum overflows.
  private static final long NANO_ORIGIN = 1_000_000_000_000L;
  static final long MILLI_ORIGIN = 1_700_000_000_000L;

  static final long NANOS_PER_MILLI = 1_000_000;

  /** The nanoseconds since the start. */
  @Unwatched static long now;

  /** Until the first reading, nobody can tell that time passes. */
  @Unwatched static boolean isRead;

  /** How far the next reading has to lie ahead, since a task has slept that long. */
  @Unwatched private static long owed;

  @Unwatched private static int moves;

  private ClockModel() {}

  @Replaces("java/lang/System.nanoTime")
  public static long nanoTime() {
    return NANO_ORIGIN + read();
  }

  @Replaces("java/lang/System.currentTimeMillis")
  public static long currentTimeMillis() {
    return MILLI_ORIGIN + read() / NANOS_PER_MILLI;
  }

  private static long read() {
    (timesOut() ? Assumption.CLOCK : Assumption.NO_TIME_OUTS).make();
    if (Steps.task() < 0) {
      if (Natives.isBeforeTasks()) {
        isRead = true;
      }
      return 0;
    }
    if (Natives.coarseSteps()) {
      return readCoarsely();
    }
    Steps.pause("read the clock");
    Natives.mark(StepLog.READS_CLOCK);
    Stopwatch stopwatch = ThreadModel.currentThread().stopwatch;
    if (stopwatch != null) {
      now += owed;
      stopwatch.read();
    } else if (isRead && moves < Natives.clockMoves() + MOVES_BEYOND) {
      move(timesOut() && Steps.choose(2) == 1 ? LEAP : owed);
    }
    owed = 0;
    isRead = true;
    return now;
  }

  /** See {@link Surroundings#coarseSteps}. Only a call's later readings have a choice. */
  private static long readCoarsely() {
    ThreadModel self = ThreadModel.currentThread();
    boolean leaps = self.waited > 0 && Steps.choose(2) == 1;
    now += leaps || owed > 0 ? LEAP : 0;
    self.waited = 1;
    owed = 0;
    isRead = true;
    return now;
  }

  private static void move(long nanos) {
    if (nanos > 0) {
      now += nanos;
      Natives.noteTime("time passes", nanos);
      if (++moves > Natives.clockMoves()) {
        Assumption.FEW_CLOCK_MOVES.make();
        Natives.mark(StepLog.BEYOND);
      }
    }
  }

  /** For a reading of {@code nanoTime} from which one of the JDK's locks works out a deadline. */
  public static long startOfWait() {
    ThreadModel self = ThreadModel.currentThread();
    if (self.stopwatch != null) {
      return nanoTime();
    }
    self.waited = 1;
    return self.waited;
  }

  /** For any other reading of theirs. */
  public static long duringWait() {
    ThreadModel self = ThreadModel.currentThread();
    if (self.stopwatch != null) {
      return nanoTime();
    }
    if (Steps.task() >= 0 && self.waited <= LEAP && timesOut() && Steps.choose(2) == 1) {
      Natives.noteTime("time passes", LEAP);
      self.waited = 1 + LEAP;
      owe(LEAP);
    }
    return self.waited;
  }

  private static boolean timesOut() {
    return Natives.pollingNanos() >= 0;
  }

  /** Returns the time that is left until a moment of the wall clock, which may be none. */
  static long nanosUntil(long millis) {
    long present = MILLI_ORIGIN + now / NANOS_PER_MILLI;
    return millis <= present ? 0 : nanosOf(millis - present, 0);
  }

  static long nanosOf(long millis, int nanos) {
    return millis >= Long.MAX_VALUE / NANOS_PER_MILLI
        ? Long.MAX_VALUE
        : millis * NANOS_PER_MILLI + nanos;
  }

  /** Whether progress may rest on a time-out of this length. */
  static boolean isPolling(long nanos) {
    (timesOut() ? Assumption.POLLING : Assumption.NO_TIME_OUTS).make();
    return nanos <= Natives.pollingNanos();
  }

  /** Ends a timed wait that nothing else has ended, or else blocks. */
  static void timeOut(long nanos) {
    boolean polls = isPolling(nanos);
    Steps.await(timesOut() && nanos <= LEAP);
    sleepThrough(nanos, polls);
  }

  /** Lets the running task sleep for all of this time, which may or may not count as progress. */
  static void sleepThrough(long nanos, boolean forced) {
    if (Steps.hasMachine()) {
      Natives.mark(StepLog.TIMER);
    }
    ThreadModel self = ThreadModel.currentThread();
    if (self.stopwatch != null) {
      self.stopwatch.sleep(nanos);
      return;
    }
    if (!forced) {
      Natives.mark(StepLog.SPURIOUS);
      Natives.noteTime("long time-out", nanos);
    }
    if (self.waited > 0) {
      self.waited = Math.max(self.waited, 1 + nanos);
    }
    owe(nanos);
  }

  /** Two sleeps count as a leap, so that a loop that polls has few states. */
  private static void owe(long nanos) {
    if (isRead && nanos > 0) {
      owed = owed == 0 ? Math.min(nanos, LEAP) : LEAP;
    }
  }
}
