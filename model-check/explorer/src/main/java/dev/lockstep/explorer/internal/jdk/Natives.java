package dev.lockstep.explorer.internal.jdk;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.internal.Platform;
import dev.lockstep.explorer.internal.Surroundings;
import dev.lockstep.explorer.internal.Threads;
import dev.lockstep.explorer.internal.Timeouts;
import dev.lockstep.explorer.internal.vm.StepLog;
import java.lang.invoke.VarHandle;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** What the models, and Lockstep's own workloads, may ask of the explorer beyond {@link Steps}. */
public final class Natives {
  /** The phase of a daemon thread, which may stay blocked when all others have ended. */
  public static final String DAEMON = "daemon";

  private Natives() {}

  /** Returns the number of tasks, the spare ones included. */
  public static native int allTasks();

  /** Returns the machine's number of CPUs. A scenario that has none is refused. */
  public static native int cpus();

  /** As {@link Steps#joinNext}, for an access that only keeps books, so that results omit it. */
  public static native void joinQuietly();

  /** See {@link Threads}. */
  static native boolean isProgram();

  /** Makes it the thread of the next spare task. */
  static native void giveTask(ThreadModel thread);

  /** Whether a spare task has been given a thread. */
  static native boolean hasThread(int task);

  static native boolean isMonitorFree(Object object);

  /** Shows something in a trace, and is no switch point. */
  public static native void note(String what);

  /** Likewise, with the name of a thread's task after it. */
  static native void noteThread(String what, ThreadModel thread);

  /** Ends the check, since this is not modelled. */
  static native void refuse(String what);

  /** Returns a small number that no other live object of its class has. */
  static native int serialOf(Object object);

  /** Returns a system property or a variable of the environment, and has the result name it. */
  static native @Nullable String setting(String name, boolean ofEnvironment);

  /** Calls {@code values()} of an enum. */
  static native Object[] valuesOf(Class<?> type);

  /** As {@link String#format}, for arguments that are strings, boxed primitives or null. */
  static native String format(Locale locale, String format, @Nullable Object[] arguments);

  /** As {@link java.text.SimpleDateFormat#format}. */
  static native String formatDate(String pattern, Locale locale, TimeZone zone, long millis);

  /** Ends the step as a violation of the property of that name, which the scenario declares. */
  public static native void breakPromise(String name, String why);

  /** A switch point if the task has changed its phase in this step, so that a view sees each. */
  public static native void showPhase();

  /** Takes the ordinal of an {@link Assumption}. */
  static native void assume(int assumption);

  /** Gives the step some flags of {@link StepLog}. */
  public static native void mark(int flags);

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
  public static native boolean isBeforeTasks();

  /** Makes the checks of {@code newUpdater}, for the class that has called that. */
  static native VarHandle updaterField(
      Class<?> owner, String name, Class<?> type, boolean isReference)
      throws ReflectiveOperationException;
}
