package dev.lockstep.locks.internal.futex;

import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.rt_mutex.PriorityList;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The waiters of all futexes with one hash, by priority.
 *
 * <pre>
 *   a waiter                        a waker
 *   count++                         writes the word
 *   locks, reads the word, queues   reads count; if it is not 0, locks and searches
 * </pre>
 *
 * All four accesses are volatile, so the waiter sees the new word or the waker sees the count.
 */
@SuppressWarnings("LockNotBeforeTry") // The caller unlocks.
public final class FutexBucket {
  private static final VarHandle COUNT = Handles.field(MethodHandles.lookup(), "count", int.class);

  /** Guards the chain, and the fields of each waiter in it. */
  final QSpinLock lock = new QSpinLock();

  private final int index;
  private final PriorityList<FutexWaiter> chain = new PriorityList<>();

  /** The waiters in the chain, and those that may be on their way to it. */
  @SuppressWarnings("UnusedVariable") // Reached through COUNT.
  private int count;

  FutexBucket(int index) {
    this.index = index;
  }

  public boolean mayHaveWaiters() {
    // Volatile: pairs with announce.
    return (int) COUNT.getVolatile(this) != 0;
  }

  void announce() {
    int unused = (int) COUNT.getAndAdd(this, 1);
  }

  void retract() {
    int unused = (int) COUNT.getAndAdd(this, -1);
  }

  /** Locks for a task that may queue. It then calls {@link #enqueue} or {@link #leave}. */
  void enter() {
    announce();
    lock.lock();
  }

  void leave() {
    lock.unlock();
    retract();
  }

  void lockWith(FutexBucket other) {
    (index < other.index ? this : other).lock.lock();
    if (other != this) {
      (index < other.index ? other : this).lock.lock();
    }
  }

  void unlockWith(FutexBucket other) {
    if (other != this) {
      other.lock.unlock();
    }
    lock.unlock();
  }

  /** Returns the best waiter of one futex. This method and all below it need the lock. */
  @Nullable FutexWaiter first(FutexWord word) {
    return skipTo(chain.first(), word);
  }

  /** Returns the next waiter of the same futex. */
  @Nullable FutexWaiter after(FutexWaiter waiter) {
    return skipTo(waiter.place.following(), waiter.word);
  }

  private static @Nullable FutexWaiter skipTo(@Nullable FutexWaiter from, FutexWord word) {
    FutexWaiter each = from;
    while (each != null && each.word != word) {
      each = each.place.following();
    }
    return each;
  }

  /** A waiter keeps the priority of its own that it has now, not a lent one. */
  void enqueue(FutexWaiter waiter) {
    chain.add(waiter.place, waiter.pi.base());
    waiter.home = this;
  }

  void dequeue(FutexWaiter waiter) {
    retract();
    chain.remove(waiter.place);
  }

  void dequeueIfQueued(FutexWaiter waiter) {
    if (chain.contains(waiter.place)) {
      dequeue(waiter);
    }
  }

  /** Makes a waiter wait for another futex. It needs that one's bucket locked too. */
  void move(FutexWaiter waiter, FutexWord target) {
    FutexBucket other = target.bucket;
    if (other != this) {
      other.announce();
      retract();
    }
    waiter.publishHome(other);
    if (other != this) {
      chain.remove(waiter.place);
      other.chain.add(waiter.place, waiter.place.key());
    }
    waiter.word = target;
  }
}
