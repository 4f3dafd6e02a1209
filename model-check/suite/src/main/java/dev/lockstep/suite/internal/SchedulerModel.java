package dev.lockstep.suite.internal;

import static dev.lockstep.suite.internal.Misuse.require;

import dev.lockstep.explorer.Cpus;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.locks.internal.futex.Errno;
import dev.lockstep.locks.internal.osq.OsqNode;
import dev.lockstep.locks.internal.qspinlock.McsNode;
import dev.lockstep.locks.internal.scheduler.PerThread;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Shortcut;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import dev.lockstep.suite.internal.machine.Machines;
import dev.lockstep.suite.internal.scheduler.YieldingSpinning;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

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

  /** The value of Books.saved outside a wait for one of PREEMPT_RT's spinlocks. */
  private static final int UNSAVED = 3;

  /** A task's spin budget is the timer of its index, and its patience lies this far above. */
  private static final int PATIENCE = 16;

  private static final Task[] TASKS = new Task[Steps.tasks()];
  private static final Books[] BOOKS = new Books[Steps.tasks()];

  @Unwatched private static boolean alwaysNeedResched;
  @Unwatched private static @Nullable Calm calm;
  @Unwatched private static boolean yields;
  @Unwatched private static boolean waitsNest;
  @Unwatched private static boolean choosesNoSignals;
  @Unwatched private static int wakeBatch;
  @Unwatched private static int maxLockDepth;
  @Unwatched private static int maxInnerLocks;
  @Unwatched private static int futexBuckets;
  @Unwatched private static @Nullable Stages stages;

  /** What the scheduler knows of a task's current call. */
  private static final class Books {
    @Unwatched boolean signalPending;
    @Unwatched boolean signalTaken;
    @Unwatched boolean timedOut;
    @Unwatched boolean wokeUnbidden;
    @Unwatched int sleep;
    @Unwatched int saved = UNSAVED;
    @Unwatched int innerLocks;
    @Unwatched int wakesLeft = NO_CAP;
  }

  private SchedulerModel() {}

  /** For the workload's constructor. A task's id and its token are its index plus one. */
  public static void setUp() {
    for (int task = 0; task < TASKS.length; task++) {
      TASKS[task] = new Task(task + 1, 0);
      BOOKS[task] = new Books();
    }
    give(McsNode::of);
    give(OsqNode::of);
    wakeBatch = NO_CAP;
    maxInnerLocks = Integer.MAX_VALUE;
    for (int task = 0; Steps.hasMachine() && task < TASKS.length; task++) {
      Machines.rank(TASKS[task]);
    }
  }

  /**
   * For the workload's constructor: makes a part of each task, such as {@code PiTask::of}. A view
   * can then rely on it, and its making adds no states. The inner locks' nodes are there already.
   */
  public static void give(Function<Task, Object> part) {
    boolean early = SpinLockModel.releaseEarly(true);
    for (Task task : TASKS) {
      Object unused = part.apply(task);
    }
    SpinLockModel.releaseEarly(early);
  }

  /**
   * For the workload's constructor: signals, time-outs and spurious wake-ups are events of its
   * race, and no waiter spins.
   */
  public static void follow(Stages run) {
    stages = run;
  }

  private static boolean happens(String event) {
    return stages == null ? Steps.mayHappen(event) : stages.happens(event);
  }

  /**
   * For the workload's constructor: a task that sleeps or yields may stay away for good. A loop
   * that waits for it, and does not yield, is then a deadlock.
   */
  static void letTasksYield() {
    yields = true;
  }

  /** For the workload's constructor: it may call a lock in the middle of a wait of its own. */
  public static void letWaitsNest() {
    waitsNest = true;
  }

  /** For the workload's constructor: the only signals are those of {@link #sendSignal}. */
  public static void chooseNoSignals() {
    choosesNoSignals = true;
  }

  /** For the workload's constructor: how many stood-in spinlocks a task may hold at once. */
  public static void limitInnerLocks(int locks) {
    maxInnerLocks = locks;
  }

  /**
   * Whether tasks run one at a time. They then never compete for an inner lock, so its steps need
   * no fairness, and the reductions can merge them.
   */
  static boolean runsAlone() {
    return stages != null && Sizes.stalls();
  }

  /** For a task that is about to take an inner lock. */
  static void offerStall() {
    if (stages != null && Sizes.stalls() && Steps.task() >= 0 && mine().innerLocks == 0) {
      stages.offerStall();
    }
  }

  /** Blocks a task that has not got an inner lock. */
  static void awaitInnerLock(boolean taken) {
    if (runsAlone()) {
      Steps.await(taken);
    } else {
      Steps.awaitFairly(taken);
    }
    countInnerLocks(1);
  }

  /** No view can count them, since one that releases early may be held within a single step. */
  static void countInnerLocks(int change) {
    // Beside the real scheduler, nothing is set up.
    if (Steps.task() >= 0 && mine() != null) {
      mine().innerLocks += change;
      require(mine().innerLocks <= maxInnerLocks, "too many inner locks are held at once");
    }
  }

  /** For the workload's constructor: a limit that keeps a walk round a cycle short. */
  public static void limitLockDepth(int links) {
    maxLockDepth = links;
  }

  /** For the workload's constructor, before it makes a futex. */
  public static void setFutexBuckets(int buckets) {
    futexBuckets = buckets;
  }

  /** Makes it a failure for the running task to wake more tasks than this, or {@link #NO_CAP}. */
  public static void limitWakes(int wakes) {
    mine().wakesLeft = wakes;
  }

  /** Sends a signal that is bound to come, unlike those that the model chooses. */
  public static void sendSignal(int task) {
    wake(TASKS[task]);
    BOOKS[task].signalPending = true;
  }

  /** For a futex call: fails unless an error that blames a signal or the time has that cause. */
  public static void endFutexCall(int result) {
    require(result != -Errno.EINTR || mine().signalPending, "interrupted with no signal");
    endCall(result == -Errno.ETIMEDOUT);
  }

  /** Whether the task has begun a wait, and not been woken. */
  public static boolean isWaiting(int task) {
    return BOOKS[task].sleep == WAITING;
  }

  /** For the workload's constructor: no spinner waits, so none can rely on waiting. */
  public static void alwaysNeedResched() {
    alwaysNeedResched = true;
  }

  /** For the workload's constructor: no waiter spins, and no sleep ends without a wake-up. */
  public static void follow(Calm run) {
    calm = run;
  }

  /** For the workload's constructor: a cap that a few tasks can reach. */
  public static void capWakeBatch(int readers) {
    wakeBatch = readers;
  }

  /** For a call that has thrown {@link InterruptedException}: fails unless it took a signal. */
  public static void endInterruptedCall() {
    require(mine().signalTaken, "interrupted with no signal");
    mine().signalTaken = false;
    endCall(false);
  }

  /**
   * For a call that has returned: fails if it took a signal, or timed out without being told to.
   */
  public static void endCall(boolean timedOut) {
    require(!mine().signalTaken, "a signal was swallowed");
    require(waitsNest || mine().sleep == RUNNING, "a call returns in the middle of a wait");
    require(!timedOut || mine().timedOut, "timed out too early");
    mine().signalPending = false;
    mine().timedOut = false;
    mine().wokeUnbidden = false;
  }

  /**
   * For a call of a lock that may not be the library's, so that nothing can be asked of its end.
   */
  public static void forgetCall() {
    mine().signalTaken = false;
    endCall(false);
  }

  private static Books mine() {
    return BOOKS[Steps.task()];
  }

  public static Task current() {
    return TASKS[Steps.task()];
  }

  public static <T extends PerThread> Shortcut<T> shortcut(Supplier<T> source) {
    return new Shortcut<>(source, new PerThread[0]);
  }

  public static <T extends PerThread> T own(Shortcut<T> shortcut) {
    return shortcut.source().get();
  }

  public static Task task(int id) {
    return TASKS[id - 1];
  }

  /** A workload runs a task's exit itself. */
  public static void atExit(Task self, Consumer<Task> exit) {}

  public static @Nullable Task findTask(int id) {
    return id <= TASKS.length ? task(id) : null;
  }

  public static int relax(int spins) {
    if (stages != null && Sizes.stalls() && mine().innerLocks == 0) {
      stages.giveWay();
    }
    return yields ? YieldingSpinning.relax(spins) : spins;
  }

  public static int nap(int spins) {
    if (Steps.hasMachine()) {
      Cpus.nap();
    }
    return spins;
  }

  public static void runCallback(Runnable callback) {
    callback.run();
  }

  /** Any task may be delayed at any switch point already. */
  public static void holdBack(Task self) {}

  /** Likewise, so one look stands for any number. */
  public static void linger(BooleanSupplier obstacle, long owner, WaitMode mode, long deadline) {
    boolean unused = obstacle.getAsBoolean();
  }

  public static void sitOut(BooleanSupplier isFree) {
    boolean unused = isFree.getAsBoolean();
  }

  static boolean isCalm() {
    return calm != null;
  }

  public static boolean needResched(int spins) {
    return alwaysNeedResched || Steps.mayHappen("need_resched");
  }

  public static boolean takeSignal() {
    boolean pending = isSignalPending();
    mine().signalPending = false;
    mine().signalTaken |= pending;
    return pending;
  }

  private static boolean isSignalPending() {
    mine().signalPending = mine().signalPending || (!choosesNoSignals && happens("signal"));
    return mine().signalPending;
  }

  public static long deadline(long time, TimeUnit unit) {
    return 0;
  }

  public static boolean expired(long deadline) {
    mine().timedOut = mine().timedOut || happens("time-out");
    return mine().timedOut;
  }

  public static long nanosLeft(long deadline) {
    return mine().timedOut ? 0 : 1;
  }

  public static void startSpinning(Task self) {
    Steps.restart(self.id - 1);
  }

  public static void startBackingOff(Task self) {
    startSpinning(self);
  }

  public static boolean keepSpinning(Task self, long owner) {
    return stages == null && calm == null && !Steps.runsOut(self.id - 1, "stops spinning");
  }

  public static void beginWait(Task self, Object lock) {
    mine().sleep = WAITING;
  }

  /** A signal or a time-out ends a sleep as a spurious wake-up does; mustGiveUp then tells. */
  public static void sleep(Task self, WaitMode mode, long deadline) {
    if (stages != null && mine().sleep == WAITING) {
      stages.fallAsleep();
    }
    if (calm != null && mine().sleep == WAITING) {
      calm.fallAsleep();
    }
    if (yields) {
      Steps.rest();
    } else {
      Steps.pause("sleep ends");
    }
    require(mine().sleep != RUNNING, "a sleep whose task state has not been set");
    Steps.await(
        mine().sleep == WOKEN
            || (stages == null ? calm == null && wakesUnbidden(mode) : stages.wakesSpuriously()));
    if (mine().sleep == WOKEN) {
      Steps.unparked(self);
    }
    if (stages != null) {
      stages.goOn();
    }
    mine().sleep = RUNNING;
  }

  /**
   * Sleepers that woke for ever would keep less urgent tasks off a machine's CPU, and prove
   * nothing.
   */
  private static boolean wakesUnbidden(WaitMode mode) {
    if (!mine().wokeUnbidden) {
      boolean wakes = Steps.wakesSpuriously();
      mine().wokeUnbidden = wakes && Steps.hasMachine();
      return wakes;
    }
    return mode != WaitMode.UNINTERRUPTIBLE && !mine().signalPending && isSignalPending();
  }

  /** Right after a sleep it is no step of its own: a wake-up in between might have come before. */
  public static void rearm(Task self) {
    Steps.pauseAfterRead();
    mine().sleep = WAITING;
  }

  public static boolean mustGiveUp(WaitMode mode, long deadline) {
    return mode != WaitMode.UNINTERRUPTIBLE
        && (isSignalPending() || (mode == WaitMode.TIMED && expired(deadline)));
  }

  public static void endWait(Task self) {
    mine().sleep = RUNNING;
  }

  public static void wake(Task task) {
    Steps.pause("wake t" + task.id);
    if (mine().wakesLeft != NO_CAP) {
      require(mine().wakesLeft-- > 0, "too many tasks are woken");
    }
    Books books = BOOKS[task.id - 1];
    if (books.saved == UNSAVED) {
      endSleep(task, books);
    } else if (books.saved != RUNNING) {
      books.saved = WOKEN;
    }
  }

  public static void saveState(Task self) {
    require(mine().saved == UNSAVED, "a state is saved twice");
    mine().saved = mine().sleep;
    mine().sleep = RUNNING;
  }

  public static void restoreState(Task self) {
    require(mine().saved != UNSAVED, "a state is restored that was not saved");
    mine().sleep = mine().saved;
    mine().saved = UNSAVED;
  }

  public static void wakeLockWaiter(Task task) {
    Steps.pause("wake t" + task.id + " for the lock");
    Books books = BOOKS[task.id - 1];
    if (books.saved != UNSAVED) {
      endSleep(task, books);
    }
  }

  private static void endSleep(Task task, Books books) {
    if (books.sleep != RUNNING) {
      Steps.unparks(task);
      books.sleep = WOKEN;
      if (stages != null) {
        stages.rouse(task.id - 1);
      }
      if (calm != null) {
        calm.rouse(task.id - 1);
      }
    }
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

  public static int futexBuckets() {
    return futexBuckets;
  }

  public static int maxLockDepth() {
    return maxLockDepth;
  }

  public static void priorityChanged(@Nullable IntConsumer listener, int priority) {
    if (listener != null) {
      listener.accept(priority);
    }
  }
}
