package dev.lockstep.locks;

import static dev.lockstep.locks.internal.mutex.OwnerWord.FREE;
import static dev.lockstep.locks.internal.mutex.OwnerWord.HANDOFF;
import static dev.lockstep.locks.internal.mutex.OwnerWord.NOBODY;
import static dev.lockstep.locks.internal.mutex.OwnerWord.NO_FLAGS;
import static dev.lockstep.locks.internal.mutex.OwnerWord.WAITERS;

import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.mutex.MutexWaitList;
import dev.lockstep.locks.internal.mutex.MutexWaiter;
import dev.lockstep.locks.internal.mutex.OwnerWord;
import dev.lockstep.locks.internal.osq.OsqNode;
import dev.lockstep.locks.internal.scheduler.Interrupts;
import dev.lockstep.locks.internal.scheduler.Preemption;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * Linux's mutex: a sleeping lock that lets running threads overtake sleeping ones, but not for
 * ever.
 *
 * <p>A thread that finds the lock held spins while the owner runs, and then sleeps in a first-in,
 * first-out list. If the first sleeper wakes and finds the lock taken again, it asks for a
 * hand-off, and the next unlock gives the lock to it alone.
 *
 * <p>The lock is not reentrant and has no conditions. Memory effects are those that {@link Lock}
 * requires.
 *
 * <p>The algorithm is by Ingo Molnar; the hand-off and the optimistic spin are by Peter Zijlstra,
 * the latter after Steven Rostedt and Gregory Haskins.
 */
@SuppressWarnings("LockNotBeforeTry") // Nothing under the list's lock allocates or throws.
public final class Mutex implements Lock {
  /*
   * Design. One word names the owner and has three flags (see OwnerWord):
   *
   *     (-,-) --fast path--> (A,-) --B queues--> (A,W) --A unlocks, wakes B--> (-,-)
   *                                                                              | C steals
   *     (B,W) <--B picks up-- (B,WP) <--C hands off-- (C,WH) <--B asks-- (C,-) <-'
   *
   * A's unlock clears WAITERS, unless the rule is Linux's. So each attempt from the list sets it:
   * no waiter sleeps, gives up or takes the lock without binding the next unlock to wake somebody.
   *
   * With HANDOFF set the word never looks free, so nobody can steal. A waiter gives up only
   * under the list's lock and after one more attempt, and a hand-off is made under that lock too.
   * So a hand-off reaches either a waiter that will pick it up, or an empty list.
   *
   * WwOnMutex has another slow path on the same word and list, for waiters with a context.
   */

  /** Which unlocks wake the first waiter. The lock promises the same with either. */
  public enum Waking {
    /**
     * After one has, none does until a waiter has tried again. Running threads stay on the fast
     * paths while the woken one waits for a processor.
     */
    ONCE,
    /** Each one does, as in Linux. */
    EVERY_UNLOCK
  }

  static final VarHandle WORD = Handles.field(MethodHandles.lookup(), "word", long.class);

  /** See {@link OwnerWord}. Changed by any contender, always with a read-modify-write. */
  @SuppressWarnings("UnusedVariable") // Reached through WORD.
  private long word;

  /** Lets one unqueued task at a time spin on the word. */
  final OptimisticSpinQueue spinners = new OptimisticSpinQueue();

  final QSpinLock listLock = new QSpinLock();
  final MutexWaitList list = new MutexWaitList();

  /** The flags that outlast an unlock that frees the lock. */
  private final long lastingFlags;

  /** Creates a lock that is free, and that wakes a waiter {@linkplain Waking#ONCE once}. */
  public Mutex() {
    this(Waking.ONCE);
  }

  /** Creates a lock that is free. */
  public Mutex(Waking waking) {
    lastingFlags = Objects.requireNonNull(waking) == Waking.ONCE ? NO_FLAGS : WAITERS;
  }

  /**
   * Takes the lock, waiting for as long as it takes. An interrupt does not end the wait, and stays
   * set.
   *
   * @throws IllegalMonitorStateException if this thread already holds the lock
   */
  @Override
  public void lock() {
    acquire(WaitMode.UNINTERRUPTIBLE, 0);
  }

  /**
   * Takes the lock unless the thread is interrupted first. If the lock comes along with the
   * interrupt, it may be taken, and the interrupt then stays set.
   *
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   * @throws IllegalMonitorStateException if this thread already holds the lock
   */
  @Override
  public void lockInterruptibly() throws InterruptedException {
    Interrupts.check();
    Interrupts.unless(acquire(WaitMode.INTERRUPTIBLE, 0));
  }

  /**
   * Takes the lock if it is free, even if others wait, unless it is being handed off.
   *
   * @return whether the lock was taken; false also if this thread already holds it
   */
  @Override
  public boolean tryLock() {
    return attempt(Scheduler.current(), NO_FLAGS) == NOBODY;
  }

  /**
   * As {@link #lockInterruptibly}, but gives up when the time is over. It tries even if the time is
   * zero or less.
   *
   * @return whether the lock was taken
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   * @throws IllegalMonitorStateException if this thread already holds the lock
   */
  @Override
  public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    Interrupts.check();
    return Interrupts.unless(acquire(WaitMode.TIMED, Scheduler.deadline(time, unit)));
  }

  /**
   * Releases the lock.
   *
   * @throws IllegalMonitorStateException if this thread does not hold it; nothing changes then
   */
  @Override
  public void unlock() {
    Task self = Scheduler.current();
    long mine = OwnerWord.ownedBy(self);
    // Release: pairs with the acquire in acquire and attempt.
    long seen = (long) WORD.compareAndExchangeRelease(this, mine, FREE);
    if (seen != mine) {
      slowUnlock(self, seen);
    }
  }

  private void slowUnlock(Task self, long seen) {
    if (OwnerWord.owner(seen) != self.token) {
      throw new IllegalMonitorStateException("this thread does not hold the lock");
    }
    long last = release(seen);
    if (OwnerWord.has(last, WAITERS)) {
      wakeFirst(OwnerWord.has(last, HANDOFF));
    }
  }

  /**
   * This lock has no conditions.
   *
   * @throws UnsupportedOperationException always
   */
  @Override
  public Condition newCondition() {
    throw new UnsupportedOperationException("this lock has no conditions");
  }

  private boolean acquire(WaitMode mode, long deadline) {
    Task self = Scheduler.current();
    // The fast path. Acquire: pairs with the release in unlock.
    long seen = (long) WORD.compareAndExchangeAcquire(this, FREE, OwnerWord.ownedBy(self));
    return seen == FREE || slowLock(self, seen, mode, deadline);
  }

  private boolean slowLock(Task self, long seen, WaitMode mode, long deadline) {
    if (OwnerWord.owner(seen) == self.token) {
      throw new IllegalMonitorStateException("this thread already holds the lock");
    }
    long owner = attempt(self, NO_FLAGS);
    return owner == NOBODY || spinUnqueued(self, owner) || waitInList(self, mode, deadline);
  }

  /**
   * Takes a free lock, or picks up one that was handed to us, and {@linkplain
   * OwnerWord#afterAttempt raises flags}. Returns {@code NOBODY} if we now hold the lock, and
   * otherwise the owner.
   */
  long attempt(Task self, long raise) {
    long seen = (long) WORD.getOpaque(this);
    long wanted = OwnerWord.afterAttempt(seen, self, raise);
    while (wanted != seen) {
      // Acquire: pairs with the release in unlock, release and handOff.
      long found = (long) WORD.compareAndExchangeAcquire(this, seen, wanted);
      if (found == seen) {
        return OwnerWord.owner(wanted) == self.token ? NOBODY : OwnerWord.owner(seen);
      }
      seen = found;
      wanted = OwnerWord.afterAttempt(seen, self, raise);
    }
    return OwnerWord.owner(seen);
  }

  /** The middle path. A thread that holds a spin queue of its own has no node left for ours. */
  private boolean spinUnqueued(Task self, long owner) {
    Scheduler.startBackingOff(self);
    if (OsqNode.of(self).held != null || !Scheduler.keepSpinning(self, owner)) {
      return false;
    }
    Preemption.disable();
    boolean taken = false;
    if (spinners.lock()) {
      taken = spin(self);
      spinners.unlock();
    }
    Preemption.enable();
    return taken;
  }

  /** Tries for the lock for as long as its owner runs and the spin budget lasts. */
  private boolean spin(Task self) {
    long owner = attempt(self, NO_FLAGS);
    while (owner != NOBODY) {
      if (!Scheduler.keepSpinning(self, owner)) {
        return false;
      }
      owner = attempt(self, NO_FLAGS);
    }
    return true;
  }

  /** The slow path. */
  private boolean waitInList(Task self, WaitMode mode, long deadline) {
    MutexWaiter waiter = new MutexWaiter(self);
    listLock.lock();
    boolean taken = attempt(self, NO_FLAGS) == NOBODY;
    if (!taken) {
      enqueue(waiter);
      taken = awaitTurn(waiter, mode, deadline);
      dequeue(waiter);
    }
    listLock.unlock();
    return taken;
  }

  private void enqueue(MutexWaiter waiter) {
    boolean first = list.add(waiter);
    Scheduler.beginWait(waiter.task, this);
    if (first) {
      // An unlock either sees this flag, or comes before our next attempt on the same word.
      long unused = (long) WORD.getAndBitwiseOrAcquire(this, WAITERS);
    }
  }

  /** Sleeps and tries in turn. The caller holds the list's lock, before and after. */
  private boolean awaitTurn(MutexWaiter waiter, WaitMode mode, long deadline) {
    Task self = waiter.task;
    // The attempt comes before giving up, since the lock may have been handed to us.
    while (attempt(self, WAITERS) != NOBODY) {
      if (Scheduler.mustGiveUp(mode, deadline)) {
        return false;
      }
      listLock.unlock();
      Scheduler.sleep(self, mode, deadline);
      Scheduler.rearm(self);
      boolean taken = list.isFirst(waiter) ? takeOrAsk(self) : attempt(self, WAITERS) == NOBODY;
      listLock.lock();
      if (taken) {
        return true;
      }
    }
    return true;
  }

  /** The first waiter asks for a hand-off, and spins for it with no need of the spin queue. */
  private boolean takeOrAsk(Task self) {
    if (attempt(self, WAITERS | HANDOFF) == NOBODY) {
      return true;
    }
    Scheduler.startSpinning(self);
    return spin(self);
  }

  private void dequeue(MutexWaiter waiter) {
    boolean empty = list.remove(waiter);
    Scheduler.endWait(waiter.task);
    if (empty) {
      // Our own request for a hand-off goes too, or the word of an idle lock would not be zero.
      long unused = (long) WORD.getAndBitwiseAndAcquire(this, ~OwnerWord.FLAGS);
    }
  }

  /** Frees the lock unless a hand-off is asked for. Returns the word as it last saw it. */
  private long release(long first) {
    long seen = first;
    while (!OwnerWord.has(seen, HANDOFF)) {
      // Release: pairs with the acquire in attempt.
      long found = (long) WORD.compareAndExchangeRelease(this, seen, seen & lastingFlags);
      if (found == seen) {
        break;
      }
      seen = found;
    }
    return seen;
  }

  private void wakeFirst(boolean handOff) {
    listLock.lock();
    Task heir = list.firstTask();
    if (handOff) {
      handOff(heir);
    }
    listLock.unlock();
    // Only now, or the heir would wake to find the list's lock taken.
    if (heir != null) {
      Scheduler.wake(heir);
    }
  }

  /**
   * Gives the lock to {@code heir}, who still has to pick it up. The caller holds the list's lock.
   */
  private void handOff(@Nullable Task heir) {
    long seen = (long) WORD.getOpaque(this);
    while (true) {
      // Release: pairs with the acquire in attempt.
      long found =
          (long) WORD.compareAndExchangeRelease(this, seen, OwnerWord.handedTo(heir, seen));
      if (found == seen) {
        return;
      }
      seen = found;
    }
  }
}
