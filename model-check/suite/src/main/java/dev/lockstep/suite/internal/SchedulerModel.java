package dev.lockstep.suite.internal;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.locks.internal.Scheduler;
import dev.lockstep.locks.internal.Task;
import dev.lockstep.locks.internal.WaitMode;
import java.util.concurrent.TimeUnit;

/**
 * Stands in for the library's {@link Scheduler}. Every answer that depends on time, on signals or
 * on other threads' speed is a free choice, and spin counts stay zero.
 *
 * <p>A wake-up outside a wait is dropped, as in the kernel. The real class may keep it, and it is
 * then one of the spurious wake-ups that the model has anyway.
 */
public final class SchedulerModel {
  /** A size of the wake-up batch that no scenario reaches. */
  public static final int NO_CAP = 256;

  // The values of Books.sleep.

  private static final int RUNNING = 0;
  private static final int WAITING = 1;
  private static final int WOKEN = 2;

  /** A task's spin budget is the timer of its index, and its patience lies this far above. */
  private static final int PATIENCE = 16;

  private static final Task[] TASKS = new Task[Steps.tasks()];
  private static final Books[] BOOKS = new Books[Steps.tasks()];

  @Unwatched private static boolean alwaysNeedResched;
  @Unwatched private static int wakeBatch;

  /** What the scheduler knows of a task's current call. */
  private static final class Books {
    @Unwatched boolean signalled;
    @Unwatched boolean timedOut;
    @Unwatched int sleep;
  }

  private SchedulerModel() {}

  /** For the workload's constructor. A task's id and its token are its index plus one. */
  public static void setUp() {
    for (int task = 0; task < TASKS.length; task++) {
      TASKS[task] = new Task(task + 1, 0);
      BOOKS[task] = new Books();
    }
    wakeBatch = NO_CAP;
  }

  /** For the workload's constructor: no spinner waits, so none can rely on waiting. */
  public static void alwaysNeedResched() {
    alwaysNeedResched = true;
  }

  /** For the workload's constructor: a cap that a few tasks can reach. */
  public static void capWakeBatch(int readers) {
    wakeBatch = readers;
  }

  /** Fails unless the call that has just given up was told of this cause. */
  public static void requireCause(boolean signal) {
    if (signal ? !mine().signalled : !mine().timedOut) {
      throw new AssertionError(signal ? "interrupted with no signal" : "timed out too early");
    }
    forgetCauses();
  }

  /** For a call that has ended. */
  public static void forgetCauses() {
    mine().signalled = false;
    mine().timedOut = false;
  }

  private static Books mine() {
    return BOOKS[Steps.task()];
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
    mine().signalled = mine().signalled || Steps.mayHappen("signal");
    return mine().signalled;
  }

  public static long deadline(long time, TimeUnit unit) {
    return 0;
  }

  public static boolean expired(long deadline) {
    mine().timedOut = mine().timedOut || Steps.mayHappen("time-out");
    return mine().timedOut;
  }

  public static void startSpinning(Task self) {
    Steps.restart(self.id - 1);
  }

  public static boolean keepSpinning(Task self, long owner) {
    return !Steps.runsOut(self.id - 1, "stops spinning");
  }

  public static void beginWait(Task self, Object lock) {
    mine().sleep = WAITING;
  }

  /** A signal or a time-out ends a sleep as a spurious wake-up does; mustGiveUp then tells. */
  public static void sleep(Task self, WaitMode mode, long deadline) {
    Steps.pause("sleep ends");
    if (mine().sleep == RUNNING) {
      throw new AssertionError("a sleep outside a wait");
    }
    Steps.await(mine().sleep == WOKEN || Steps.wakesSpuriously());
    mine().sleep = WAITING;
  }

  public static boolean mustGiveUp(WaitMode mode, long deadline) {
    return mode != WaitMode.UNINTERRUPTIBLE
        && (takeSignal() || (mode == WaitMode.TIMED && expired(deadline)));
  }

  public static void endWait(Task self) {
    mine().sleep = RUNNING;
  }

  public static void wake(Task task) {
    Steps.pause("wake t" + task.id);
    Books books = BOOKS[task.id - 1];
    books.sleep = books.sleep == RUNNING ? RUNNING : WOKEN;
  }

  public static long startPatience(Task self) {
    Steps.restart(PATIENCE + self.id - 1);
    return 0;
  }

  public static boolean isOutOfPatience(Task waiter, long patienceEnd) {
    return Steps.runsOut(PATIENCE + waiter.id - 1, "out of patience");
  }

  public static long readerSpinEnd(long readers) {
    return 0;
  }

  public static boolean isReaderSpinOver(long readerSpinEnd) {
    return Steps.mayHappen("readers take too long");
  }

  public static int wakeBatch() {
    return wakeBatch;
  }
}
