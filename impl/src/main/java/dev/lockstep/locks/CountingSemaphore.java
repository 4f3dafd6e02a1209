package dev.lockstep.locks;

import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.rt_mutex.PriorityList;
import dev.lockstep.locks.internal.scheduler.Interrupts;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import dev.lockstep.locks.internal.semaphore.SemaphoreWaiter;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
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
   *
   * While nobody waits or holds the spinlock, the count lies in a word instead, where a call may
   * change it by one compare-and-set. It tries that only once, so it cannot be starved there.
   */

  private static final VarHandle OPEN = Handles.field(MethodHandles.lookup(), "open", int.class);

  /** In place of a number of permits: the fast paths fail. */
  private static final int SHUT = -1;

  /**
   * The free permits, or {@link #SHUT}. Only the holder of {@link #listLock} shuts and opens it.
   */
  @SuppressWarnings("UnusedVariable") // Reached through OPEN.
  private int open;

  private final QSpinLock listLock = new QSpinLock();

  /** All waiters have one key, so it is first in, first out. Under {@link #listLock}. */
  private final PriorityList<SemaphoreWaiter> list = new PriorityList<>();

  /** The free permits while {@link #open} is shut, and otherwise zero. Under {@link #listLock}. */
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
    open = permits;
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
    return fastDown() || slowTry();
  }

  private boolean fastDown() {
    int seen = (int) OPEN.getOpaque(this);
    // Acquire: pairs with the release in fastUp and unlockList.
    return seen > 0 && (int) OPEN.compareAndExchangeAcquire(this, seen, seen - 1) == seen;
  }

  private boolean slowTry() {
    lockList();
    boolean taken = takeFree();
    unlockList();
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
    if (!fastUp()) {
      slowUp();
    }
  }

  private boolean fastUp() {
    int seen = (int) OPEN.getOpaque(this);
    // Release: pairs with the acquire in fastDown and lockList.
    return seen != SHUT
        && seen != Integer.MAX_VALUE
        && (int) OPEN.compareAndExchangeRelease(this, seen, seen + 1) == seen;
  }

  private void slowUp() {
    lockList();
    boolean full = count == Integer.MAX_VALUE;
    Task heir = full ? null : give();
    unlockList();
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
    lockList();
    int free = count;
    unlockList();
    return free;
  }

  private void lockList() {
    listLock.lock();
    // Acquire: pairs with the release in fastUp. Volatile, since the JDK builds every weaker
    // exchange from a compare-and-set loop, which the fast paths could starve.
    count = Math.max(0, (int) OPEN.getAndSet(this, SHUT));
  }

  private void unlockList() {
    if (list.first() == null) {
      // Release: pairs with the acquire in fastDown.
      OPEN.setRelease(this, count);
      count = 0;
    }
    listLock.unlock();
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
    lockList();
    boolean taken = takeFree();
    if (!taken) {
      list.add(waiter.place, 0);
      Scheduler.beginWait(waiter.task, this);
      taken = awaitGrant(waiter, mode, deadline);
      Scheduler.endWait(waiter.task);
    }
    unlockList();
    return taken;
  }

  /** The caller holds the list's lock, before and after. */
  private boolean awaitGrant(SemaphoreWaiter waiter, WaitMode mode, long deadline) {
    while (!waiter.granted) {
      if (Scheduler.mustGiveUp(mode, deadline)) {
        list.remove(waiter.place);
        return false;
      }
      unlockList();
      Scheduler.sleep(waiter.task, mode, deadline);
      Scheduler.rearm(waiter.task);
      lockList();
    }
    return true;
  }
}
