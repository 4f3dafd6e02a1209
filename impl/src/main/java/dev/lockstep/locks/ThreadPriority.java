package dev.lockstep.locks;

import dev.lockstep.locks.internal.rt_mutex.PiTask;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * One thread's priority, as {@link RtMutex}, {@link Futex} and {@link PiMutex} see it. A greater
 * number is more urgent, and every thread starts at 0. Any thread may use any of these objects.
 *
 * <p>The priority and its listener last as long as the thread, so in a pool they pass from one job
 * to the next.
 *
 * <p>These priorities order the locks' queues. The JVM does not pass them to the operating system's
 * scheduler, and they have nothing to do with {@link Thread#setPriority}.
 */
public final class ThreadPriority {
  private final PiTask task;

  private ThreadPriority(PiTask task) {
    this.task = task;
  }

  /** Returns the calling thread's priority. */
  public static ThreadPriority current() {
    return new ThreadPriority(PiTask.of(Scheduler.current()));
  }

  /** Returns the thread's own priority. */
  public int base() {
    return task.base();
  }

  /**
   * Sets the thread's own priority. If it waits for a lock it moves in that lock's queue, and the
   * change reaches the owners that it waits for.
   */
  public void setBase(int priority) {
    task.setBase(priority);
  }

  /**
   * Returns the best of its own priority and those of all threads that wait on it, by any chain.
   */
  public int effective() {
    return task.effective();
  }

  /**
   * Sets the one listener that hears each new {@link #effective} priority, in order, or none.
   *
   * <p>It runs on whichever thread causes the change, under the locks' inner spinlocks. So it has
   * to be short, and must neither block nor call this package. What it throws goes to that thread's
   * handler of uncaught exceptions, and does no harm to the locks.
   */
  public void listen(@Nullable IntConsumer listener) {
    task.listen(listener);
  }
}
