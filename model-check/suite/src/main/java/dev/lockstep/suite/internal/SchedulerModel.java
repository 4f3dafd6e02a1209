package dev.lockstep.suite.internal;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.locks.internal.Scheduler;
import dev.lockstep.locks.internal.Task;
import java.util.concurrent.TimeUnit;

/**
 * Stands in for the library's {@link Scheduler}. Every answer that depends on time, on signals or
 * on other threads' speed is a free choice, and the spin count stays zero.
 */
public final class SchedulerModel {
  private static final Task[] TASKS = new Task[Steps.tasks()];
  private static final Causes[] CAUSES = new Causes[Steps.tasks()];

  @Unwatched private static boolean alwaysNeedResched;

  /** What a task's current call has been told. */
  private static final class Causes {
    @Unwatched boolean signalled;
    @Unwatched boolean timedOut;
  }

  private SchedulerModel() {}

  /** For the workload's constructor. A task's id is its index plus one. */
  public static void setUp() {
    for (int task = 0; task < TASKS.length; task++) {
      TASKS[task] = new Task(task + 1);
      CAUSES[task] = new Causes();
    }
  }

  /** For the workload's constructor: no spinner waits, so none can rely on waiting. */
  public static void alwaysNeedResched() {
    alwaysNeedResched = true;
  }

  /** Fails unless the call that has just ended was told of this cause, and forgets it. */
  public static void requireCause(boolean signal) {
    Causes causes = CAUSES[Steps.task()];
    if (!(signal ? causes.signalled : causes.timedOut)) {
      throw new AssertionError(signal ? "interrupted with no signal" : "timed out too early");
    }
    causes.signalled = false;
    causes.timedOut = false;
  }

  public static Task current() {
    return TASKS[Steps.task()];
  }

  public static Task task(int id) {
    return TASKS[id - 1];
  }

  public static int relax(int spins) {
    return spins;
  }

  public static boolean needResched(int spins) {
    return alwaysNeedResched || Steps.mayHappen("need_resched");
  }

  public static boolean takeSignal() {
    boolean signalled = Steps.mayHappen("signal");
    CAUSES[Steps.task()].signalled |= signalled;
    return signalled;
  }

  public static long deadline(long time, TimeUnit unit) {
    return 0;
  }

  public static boolean expired(long deadline) {
    Causes causes = CAUSES[Steps.task()];
    causes.timedOut = causes.timedOut || Steps.mayHappen("time-out");
    return causes.timedOut;
  }
}
