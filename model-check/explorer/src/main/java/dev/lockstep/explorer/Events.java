package dev.lockstep.explorer;

import dev.lockstep.explorer.internal.jdk.Stopwatch;
import dev.lockstep.explorer.internal.jdk.ThreadModel;

/**
 * Lets a {@link Workload} say what befalls its running task from outside the program: interrupts,
 * spurious wake-ups and time. Like {@link Steps}, it works only under the explorer.
 */
@SuppressWarnings("EnumOrdinal") // The model has the same numbers.
public final class Events {
  /** Whether an interrupt comes. It does so at a moment at which the task could notice it. */
  public enum Interrupt {
    /** There is none. */
    NEVER,

    /** It may come, or not. */
    MAYBE,

    /** It comes in the end, so progress may rest on it. */
    SURELY
  }

  private Events() {}

  /** Clears the task's interrupt, and sets what may befall it from now on. */
  public static void expect(Interrupt interrupt, int spuriousWakeUps) {
    ThreadModel.expect(interrupt.ordinal(), spuriousWakeUps);
  }

  /** Interrupts the task at once. */
  public static void interruptNow() {
    ThreadModel.interruptNow();
  }

  /** Returns whether an interrupt has come since {@link #expect}, cleared or not. */
  public static boolean interruptCame() {
    return ThreadModel.interruptCame();
  }

  /**
   * Returns the task's interrupt status. Unlike {@link Thread#isInterrupted} it is no switch point.
   */
  public static boolean hasInterrupt() {
    return ThreadModel.hasInterrupt();
  }

  /**
   * Lets the task call {@link Thread#getState}, which then gives any answer, as a stale hint could.
   */
  public static void takeStatesAsHints() {
    ThreadModel.takeStatesAsHints();
  }

  /**
   * Starts timing the task's next call. From now on the clock moves only when the task sleeps, or
   * keeps reading it.
   *
   * @param property what is violated if the task asks to sleep for over a second more than the
   *     limit
   * @param limitNanos the time-out that the call is given
   */
  public static void startTiming(String property, long limitNanos) {
    Stopwatch unused = Stopwatch.start(property, limitNanos);
  }

  /**
   * Returns whether the task is being timed, and is within a millisecond of its limit or past it.
   */
  public static boolean isTimeUp() {
    Stopwatch stopwatch = Stopwatch.running();
    return stopwatch != null && !stopwatch.isEarly();
  }
}
