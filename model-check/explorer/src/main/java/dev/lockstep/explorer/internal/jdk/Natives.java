package dev.lockstep.explorer.internal.jdk;

import java.lang.invoke.VarHandle;

/** What the models, and Lockstep's own workloads, may ask of the explorer beyond {@link Steps}. */
public final class Natives {
  private Natives() {}

  /** Ends the step as a violation of the property of that name, which the scenario declares. */
  public static native void breakPromise(String name, String why);

  /** A switch point if the task has changed its phase in this step, so that a view sees each. */
  public static native void showPhase();

  /** Takes the ordinal of an {@link Assumption}. */
  static native void assume(int assumption);

  /** Gives the step some flags of {@link StepLog}. */
  static native void mark(int flags);

  /** Returns both answers, for an event that is bound to come. Progress may rest on it. */
  static native boolean happensInTheEnd(String event);

  /** Shows in a trace that so much time has passed, and why. */
  static native void noteTime(String what, long nanos);

  /** Returns the length in words. */
  static native String inWords(long nanos);

  /** See {@link Timeouts}. It is negative if no time-out ever runs out. */
  static native long pollingNanos();

  /** See {@link Surroundings}. */
  static native int clockMoves();

  static native boolean coarseSteps();

  /** Returns the ordinal of the {@link Platform}. */
  static native int platform();

  /** Whether the JDK has called the model that asks. */
  static native boolean isCalledByJdk();

  /** Whether the running task sleeps where no limit on spurious wake-ups is needed. */
  static native boolean sleepsInJdksLock();

  /** Says that the running task parks. Returns whether a permit that was dropped may wake it. */
  static native boolean parks();

  /** Whether the permit that the thread is about to get need not be kept. */
  static native boolean dropsPermit(ThreadModel thread);

  /** Whether the workload is being made: set-up, but no initialiser that a task has triggered. */
  static native boolean isBeforeTasks();

  /** Makes the checks of {@code newUpdater}, for the class that has called that. */
  static native VarHandle updaterField(
      Class<?> owner, String name, Class<?> type, boolean isReference)
      throws ReflectiveOperationException;
}
