package dev.lockstep.locks.internal;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * All that the locks ask of their surroundings. The checker puts a model in this class's place,
 * whose answers are free choices, so no answer given here can matter to a lock's correctness.
 *
 * <p>A spin count starts at zero and is only ever passed back to this class.
 */
public final class Scheduler {
  /** Spins before a waiter assumes that whoever it waits for has been preempted. */
  private static final int SPIN_BUDGET = 128;

  /**
   * The same for a virtual thread: about a tenth of a second. Such a thread keeps its carrier until
   * it yields or blocks, as a task does with preemption off. If it yielded in a spinlock's queue,
   * all that are ready to run would queue behind it.
   */
  private static final int VIRTUAL_SPIN_BUDGET = 1 << 22;

  /** {@code Thread.isVirtual}, which JDK 17 lacks. */
  private static final MethodHandle IS_VIRTUAL = findIsVirtual();

  /** Turns of an optimistic spin before the task goes to sleep. */
  private static final int OPTIMISTIC_BUDGET = 1024;

  /** How long a semaphore's waiter lets itself be overtaken. */
  private static final long PATIENCE_NANOS = TimeUnit.MILLISECONDS.toNanos(4);

  /** The most readers that one task wakes, which bounds its time under a list's lock. */
  private static final int WAKE_BATCH = 256;

  /** The most blocked owners that a walk passes, which bounds its time. */
  private static final int MAX_LOCK_DEPTH = 1024;

  private static final int FUTEX_BUCKETS = 1024;

  private static final TaskTable TASKS = new TaskTable();
  private static final ThreadLocal<Task> CURRENT = ThreadLocal.withInitial(TASKS::register);

  private Scheduler() {}

  /** Returns this thread's task, which is made on first use and collected after the thread ends. */
  public static Task current() {
    return CURRENT.get();
  }

  /** Returns the task whose id the caller found in a lock word. */
  public static Task task(int id) {
    return TASKS.find(id);
  }

  /** As {@link #current}, and sees to it that the task's futexes are given up when it ends. */
  public static Task currentWatched() {
    Task self = current();
    if (!self.watched) {
      Reaper.watch(self);
      self.watched = true;
    }
    return self;
  }

  /** Returns the task with an id that a user has written, if there is one. */
  public static @Nullable Task findTask(int id) {
    return TASKS.peek(id);
  }

  /** Pauses in a spin loop, yielding once the budget is spent. Returns the next spin count. */
  @SuppressWarnings("ThreadPriorityCheck") // Yielding is the point: a JVM thread can be preempted.
  public static int relax(int spins) {
    if (spins < SPIN_BUDGET || (spins < VIRTUAL_SPIN_BUDGET && isVirtual())) {
      Thread.onSpinWait();
      return spins + 1;
    }
    Thread.yield();
    return spins;
  }

  private static MethodHandle findIsVirtual() {
    try {
      return MethodHandles.publicLookup()
          .findVirtual(Thread.class, "isVirtual", MethodType.methodType(boolean.class));
    } catch (ReflectiveOperationException e) {
      return MethodHandles.dropArguments(
          MethodHandles.constant(boolean.class, false), 0, Thread.class);
    }
  }

  private static boolean isVirtual() {
    try {
      return (boolean) IS_VIRTUAL.invokeExact(Thread.currentThread());
    } catch (Throwable e) {
      // A waiter in a queue must not throw, and yielding is always safe.
      return false;
    }
  }

  /** Whether an optimistic spinner should stop and let others have the processor. */
  public static boolean needResched(int spins) {
    return spins >= SPIN_BUDGET;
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
  }

  /**
   * Pauses in an optimistic spin. Returns false if the budget is spent or the owner is not running.
   *
   * @param owner the token of the lock's owner, or 0 if that is unknown
   */
  public static boolean keepSpinning(Task self, long owner) {
    Thread.onSpinWait();
    return ++self.spins <= OPTIMISTIC_BUDGET && (owner == 0 || isRunnable(owner));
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
    if (mode == WaitMode.TIMED) {
      LockSupport.parkNanos(self.blocker, deadline - System.nanoTime());
    } else {
      LockSupport.park(self.blocker);
    }
  }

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
    LockSupport.unpark(task.thread);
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

  private static void report(Throwable failure) {
    Thread self = Thread.currentThread();
    try {
      self.getUncaughtExceptionHandler().uncaughtException(self, failure);
    } catch (Throwable ignored) {
      // The JVM too ignores what a handler throws.
    }
  }
}
