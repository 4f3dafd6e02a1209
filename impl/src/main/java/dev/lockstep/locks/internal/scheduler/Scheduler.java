package dev.lockstep.locks.internal.scheduler;

import dev.lockstep.locks.internal.Reaper;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * All that the locks ask of their surroundings. The checker puts a model in this class's place,
 * whose answers are free choices, so no answer given here can matter to a lock's correctness.
 *
 * <p>A spin count starts at zero and is only ever passed back to this class.
 */
public final class Scheduler {
  /** Pauses of an optimistic spin before the task goes to sleep. */
  private static final int OPTIMISTIC_BUDGET = 1024;

  /** Pauses before the first look of a task that backs off. The owner has the lock to itself. */
  private static final int BACK_OFF = 192;

  /** Pauses between its later looks. More would lengthen the longest waits, and gain nothing. */
  private static final int BETWEEN_LOOKS = 16;

  /** A task whose last sleep was shorter than this keeps its processor for so long in the next. */
  private static final long POLL_NANOS = TimeUnit.MICROSECONDS.toNanos(3);

  /** How long a semaphore's waiter lets itself be overtaken. */
  private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(4);

  /** The most readers that one task wakes, which bounds its time under a list's lock. */
  private static final int WAKE_BATCH = 256;

  /** The most blocked owners that a walk passes, which bounds its time. */
  private static final int MAX_LOCK_DEPTH = 1024;

  private static final int FUTEX_BUCKETS = 1024;

  private static final TaskTable TASKS = new TaskTable();

  /** Only a cache, since a pool may erase it at any time between two calls. */
  private static final ThreadLocal<Task> LOCAL =
      ThreadLocal.withInitial(new LiveTasks(TASKS)::current);

  private static final Shortcut<Task> CURRENT = shortcut(LOCAL::get);

  private Scheduler() {}

  /** Returns this thread's task, which is made on first use and collected after the thread ends. */
  public static Task current() {
    return own(CURRENT);
  }

  /** Returns a shortcut to what {@code source} gives each thread, for a static final field. */
  public static <T extends PerThread> Shortcut<T> shortcut(Supplier<T> source) {
    return new Shortcut<>(source, RecentAnswers.newSlots());
  }

  /** Returns what the shortcut's source would give this thread. */
  public static <T extends PerThread> T own(Shortcut<T> shortcut) {
    return RecentAnswers.follow(shortcut);
  }

  /** Returns the task whose id the caller found in a lock word. */
  public static Task task(int id) {
    return TASKS.find(id);
  }

  /** Has {@code exit} run once the task's thread has ended. Its id is not reused before that. */
  public static void atExit(Task self, Consumer<Task> exit) {
    Reaper.watch(self.thread, () -> exit.accept(self));
  }

  /** Returns the task with an id that a user has written, if there is one. */
  public static @Nullable Task findTask(int id) {
    return TASKS.peek(id);
  }

  /** Pauses in a spin loop, yielding once the budget is spent. Returns the next spin count. */
  public static int relax(int spins) {
    return Spinning.relax(spins);
  }

  /**
   * Delays a task that is about to join a spinlock's queue, if its spins have lately lost the
   * processor. A queue of preempted threads moves one step for each round of the scheduler, and
   * would never drain if each that left it came straight back.
   */
  public static void holdBack(Task self) {
    Spinning.holdBack(self);
  }

  /**
   * Delays a task while the obstacle lasts, and not past {@link #mustGiveUp}. It soon yields
   * between looks, since the holder may be waiting for this very processor. That takes a fraction
   * of a millisecond, or up to 20 ms and one more yield if other threads keep the processor.
   *
   * @param owner as for {@link #keepSpinning}
   */
  public static void linger(BooleanSupplier obstacle, long owner, WaitMode mode, long deadline) {
    if (owner == 0 || isRunnable(owner)) {
      Spinning.linger(obstacle, mode, deadline);
    }
  }

  /**
   * Delays a task that has just found a lock taken, for some microseconds if the lock is free a
   * moment later. Such sections are shorter than the way between two cores, and so are done sooner
   * by one core alone.
   */
  public static void sitOut(BooleanSupplier isFree) {
    Spinning.sitOut(isFree);
  }

  /** Whether an optimistic spinner should stop and let others have the processor. */
  public static boolean needResched(int spins) {
    return spins >= Spinning.BUDGET;
  }

  /** Returns whether this thread has been interrupted, and clears that. */
  public static boolean takeSignal() {
    return Thread.interrupted();
  }

  /** Returns the moment that lies {@code time} ahead, for {@link #expired}. */
  public static long deadline(long time, TimeUnit unit) {
    // The sum may wrap; the difference in expired unwraps it.
    return System.nanoTime() + Math.max(0, unit.toNanos(time));
  }

  public static boolean expired(long deadline) {
    return nanosLeft(deadline) <= 0;
  }

  public static long nanosLeft(long deadline) {
    return deadline - System.nanoTime();
  }

  /** Gives the task a new budget for {@link #keepSpinning}. */
  public static void startSpinning(Task self) {
    self.spins = 0;
    self.backsOff = false;
  }

  /**
   * As {@link #startSpinning}, for a task that nobody waits for. It looks seldom while an owner
   * runs, since each look takes the lock's cache line from that owner.
   */
  public static void startBackingOff(Task self) {
    self.spins = 0;
    self.backsOff = true;
  }

  /**
   * Pauses in an optimistic spin. Returns false if the budget is spent or the owner is not running.
   *
   * @param owner the token of the lock's owner, or 0 if that is unknown
   */
  public static boolean keepSpinning(Task self, long owner) {
    if (self.spins >= OPTIMISTIC_BUDGET || (owner != 0 && !isRunnable(owner))) {
      return false;
    }
    int pauses = self.backsOff && owner != 0 ? (self.spins == 0 ? BACK_OFF : BETWEEN_LOOKS) : 1;
    self.spins += pauses;
    Spinning.pause(pauses);
    return true;
  }

  /** The JVM does not say who is on a processor, only who is not blocked. */
  private static boolean isRunnable(long token) {
    Task task = TASKS.peek(Task.idOf(token));
    return task != null && task.token == token && task.thread.getState() == Thread.State.RUNNABLE;
  }

  /**
   * Starts a wait in a lock's list. A {@link #wake} from now on ends the next {@link #sleep}; an
   * earlier one may or may not.
   */
  public static void beginWait(Task self, Object lock) {
    self.blocker = lock;
  }

  /** Sleeps until a wake-up, until {@link #mustGiveUp}, or for no reason. */
  public static void sleep(Task self, WaitMode mode, long deadline) {
    if (mode == WaitMode.UNINTERRUPTIBLE) {
      // A thread whose interrupt is set cannot park.
      self.signalDeferred |= Thread.interrupted();
    }
    long start = System.nanoTime();
    while (self.sleptBriefly && !self.awaited.isGiven() && System.nanoTime() - start < POLL_NANOS) {
      Thread.onSpinWait();
    }
    Spinning.beforeParking(self.awaited);
    self.awaited.take(self.blocker, mode == WaitMode.TIMED, deadline);
    self.sleptBriefly = System.nanoTime() - start < POLL_NANOS;
  }

  /**
   * Linux's {@code set_current_state} after a {@link #sleep}: a wait that may sleep again calls it
   * before it next tests what it waits for. A {@link #wake} between the two calls may be dropped.
   * This class drops none, so it has nothing to do.
   */
  public static void rearm(Task self) {}

  /** Whether a wait is to end without the lock. An interrupt stays set, for {@link #takeSignal}. */
  public static boolean mustGiveUp(WaitMode mode, long deadline) {
    return mode != WaitMode.UNINTERRUPTIBLE
        && (Thread.currentThread().isInterrupted()
            || (mode == WaitMode.TIMED && expired(deadline)));
  }

  public static void endWait(Task self) {
    self.blocker = null;
    if (self.signalDeferred) {
      self.signalDeferred = false;
      self.thread.interrupt();
    }
  }

  public static void wake(Task task) {
    task.permit.give(task.thread);
  }

  /**
   * Puts aside the wait that the task may be in, for a wait on one of PREEMPT_RT's spinlocks. Until
   * {@link #restoreState}, only {@link #wakeLockWaiter} ends a sleep, and a {@link #wake} is kept.
   */
  public static void saveState(Task self) {
    self.awaited = self.lockPermit;
  }

  public static void restoreState(Task self) {
    self.awaited = self.permit;
    // The JVM has one permit for a thread, and our sleep may have used up an unpark of the user's.
    LockSupport.unpark(self.thread);
  }

  /** Wakes a task that has {@linkplain #saveState saved its state}, and no other. */
  public static void wakeLockWaiter(Task task) {
    task.lockPermit.give(task.thread);
  }

  /** Pauses in a loop that polls, and soon sleeps for a moment instead. Returns the next count. */
  public static int nap(int spins) {
    return Spinning.nap(spins);
  }

  /** Starts the task's patience, and returns the moment at which it ends. */
  public static long startPatience(Task self) {
    return System.nanoTime() + PATIENCE_NANOS;
  }

  /** Any task may ask this of a waiter. */
  public static boolean isOutOfPatience(Task waiter, long patienceEnd) {
    return expired(patienceEnd);
  }

  /**
   * Returns the moment at which a writer stops spinning on this many readers: 10 to 25 µs ahead.
   */
  public static long readerSpinEnd(long readers) {
    return System.nanoTime() + (20 + Math.min(readers, 30)) * 500;
  }

  public static boolean isReaderSpinOver(long readerSpinEnd) {
    return expired(readerSpinEnd);
  }

  public static int wakeBatch() {
    return WAKE_BATCH;
  }

  public static int futexBuckets() {
    return FUTEX_BUCKETS;
  }

  public static int maxLockDepth() {
    return MAX_LOCK_DEPTH;
  }

  /**
   * Tells a task's listener, if it has one. The caller holds spinlocks, so nothing may be thrown.
   */
  public static void priorityChanged(@Nullable IntConsumer listener, int priority) {
    if (listener == null) {
      return;
    }
    try {
      listener.accept(priority);
    } catch (Throwable failure) {
      report(failure);
    }
  }

  /** Runs code of the user's. What it throws goes to this thread's handler of such exceptions. */
  public static void runCallback(Runnable callback) {
    try {
      callback.run();
    } catch (Throwable failure) {
      report(failure);
    }
  }

  private static void report(Throwable failure) {
    Thread self = Thread.currentThread();
    try {
      self.getUncaughtExceptionHandler().uncaughtException(self, failure);
    } catch (Throwable ignored) {
      // The JVM too ignores what a handler throws.
    }
  }
}
