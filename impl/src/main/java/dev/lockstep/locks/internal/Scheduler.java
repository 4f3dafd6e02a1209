package dev.lockstep.locks.internal;

import java.util.concurrent.TimeUnit;

/**
 * All that the locks ask of their surroundings. The checker puts a model in this class's place,
 * whose answers are free choices, so no answer given here can matter to a lock's correctness.
 *
 * <p>A spin count starts at zero and is only ever passed back to this class.
 */
public final class Scheduler {
  /** Spins before a waiter assumes that whoever it waits for has been preempted. */
  private static final int SPIN_BUDGET = 128;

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

  /** Pauses in a spin loop, yielding once the budget is spent. Returns the next spin count. */
  @SuppressWarnings("ThreadPriorityCheck") // Yielding is the point: a JVM thread can be preempted.
  public static int relax(int spins) {
    if (spins < SPIN_BUDGET) {
      Thread.onSpinWait();
      return spins + 1;
    }
    Thread.yield();
    return spins;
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
    return deadline - System.nanoTime() <= 0;
  }
}
