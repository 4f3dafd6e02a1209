package dev.lockstep.locks;

import dev.lockstep.locks.internal.rt_mutex.PriorityList;
import dev.lockstep.locks.internal.scheduler.Interrupts;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import dev.lockstep.locks.internal.semaphore.SemaphoreWaiter;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Linux's counting semaphore: a number of permits, which waiters get in their order of arrival.
 *
 * <pre>{@code
 * CountingSemaphore connections = new CountingSemaphore(8);
 *
 * connections.acquire();
 * try {
 *   query();
 * } finally {
 *   connections.release();
 * }
 * }</pre>
 *
 * <p>A permit has no owner, so any thread may release one, also one that was never acquired. A
 * release hands its permit straight to the first waiter, so no call overtakes a waiter, not even
 * {@link #tryAcquire()}. What a thread did before a release happens before what follows any later
 * successful acquisition.
 *
 * <p>The methods have the names of {@link Semaphore}'s. Semaphores are Edsger Dijkstra's, and this
 * algorithm is by Matthew Wilcox.
 */
@SuppressWarnings("LockNotBeforeTry") // Nothing under the list's lock allocates or throws.
public final class CountingSemaphore {
  /*
   * Design. One spinlock guards everything, and a permit is in one of three places:
   *
   *     a caller --release, no waiter--> count --acquire--> a caller
   *     a caller --release--> the first waiter's "granted" --it wakes--> a caller
   *
   * So the count is zero while anybody waits. A waiter looks for a grant before it gives up, under
   * the same lock, so no permit goes to one that has left.
   */

  private final QSpinLock listLock = new QSpinLock();

  /** All waiters have one key, so it is first in, first out. Under {@link #listLock}. */
  private final PriorityList<SemaphoreWaiter> list = new PriorityList<>();

  /** Under {@link #listLock}. */
  private int count;

  /**
   * Creates a semaphore with so many permits.
   *
   * @throws IllegalArgumentException if the number is negative
   */
  public CountingSemaphore(int permits) {
    if (permits < 0) {
      throw new IllegalArgumentException("a semaphore cannot start with fewer than 0 permits");
    }
    count = permits;
  }

  /**
   * Takes a permit unless the thread is interrupted first. If a permit comes along with the
   * interrupt, it is taken, and the interrupt then stays set.
   *
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   */
  public void acquire() throws InterruptedException {
    Interrupts.check();
    Interrupts.unless(down(WaitMode.INTERRUPTIBLE, 0));
  }

  /** Takes a permit. An interrupt does not end the wait, and stays set. */
  public void acquireUninterruptibly() {
    down(WaitMode.UNINTERRUPTIBLE, 0);
  }

  /** Takes a permit if one is free, and returns whether it did. */
  public boolean tryAcquire() {
    listLock.lock();
    boolean taken = takeFree();
    listLock.unlock();
    return taken;
  }

  /**
   * As {@link #acquire}, but gives up when the time is over. It tries even if the time is zero or
   * less.
   *
   * @return whether a permit was taken
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   */
  public boolean tryAcquire(long time, TimeUnit unit) throws InterruptedException {
    Interrupts.check();
    return Interrupts.unless(down(WaitMode.TIMED, Scheduler.deadline(time, unit)));
  }

  /**
   * Adds a permit, which goes to the first waiter if there is one.
   *
   * @throws IllegalStateException if {@link Integer#MAX_VALUE} permits are free; nothing changes
   *     then
   */
  public void release() {
    listLock.lock();
    boolean full = count == Integer.MAX_VALUE;
    Task heir = full ? null : give();
    listLock.unlock();
    if (full) {
      throw new IllegalStateException("the semaphore cannot count any more permits");
    }
    // Only now, or the heir would wake to find the list's lock taken.
    if (heir != null) {
      Scheduler.wake(heir);
    }
  }

  /** Returns the number of free permits, which may have changed by the time that it returns. */
  public int availablePermits() {
    listLock.lock();
    int free = count;
    listLock.unlock();
    return free;
  }

  private boolean takeFree() {
    if (count == 0) {
      return false;
    }
    count--;
    return true;
  }

  /** Returns the task to wake, if the permit has gone to one. */
  private @Nullable Task give() {
    SemaphoreWaiter first = list.first();
    if (first == null) {
      count++;
      return null;
    }
    list.remove(first.place);
    first.granted = true;
    return first.task;
  }

  /** The waiter is made between two looks, so that a full heap cannot leave the spinlock held. */
  private boolean down(WaitMode mode, long deadline) {
    return tryAcquire() || waitInList(new SemaphoreWaiter(Scheduler.current()), mode, deadline);
  }

  private boolean waitInList(SemaphoreWaiter waiter, WaitMode mode, long deadline) {
    listLock.lock();
    boolean taken = takeFree();
    if (!taken) {
      list.add(waiter.place, 0);
      Scheduler.beginWait(waiter.task, this);
      taken = awaitGrant(waiter, mode, deadline);
      Scheduler.endWait(waiter.task);
    }
    listLock.unlock();
    return taken;
  }

  /** The caller holds the list's lock, before and after. */
  private boolean awaitGrant(SemaphoreWaiter waiter, WaitMode mode, long deadline) {
    while (!waiter.granted) {
      if (Scheduler.mustGiveUp(mode, deadline)) {
        list.remove(waiter.place);
        return false;
      }
      listLock.unlock();
      Scheduler.sleep(waiter.task, mode, deadline);
      Scheduler.rearm(waiter.task);
      listLock.lock();
    }
    return true;
  }
}
