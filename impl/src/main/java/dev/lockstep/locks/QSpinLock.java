package dev.lockstep.locks;

import static dev.lockstep.locks.internal.qspinlock.QSpinWord.FREE;
import static dev.lockstep.locks.internal.qspinlock.QSpinWord.LOCKED;
import static dev.lockstep.locks.internal.qspinlock.QSpinWord.NO_TAIL;
import static dev.lockstep.locks.internal.qspinlock.QSpinWord.PENDING;

import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.qspinlock.McsNode;
import dev.lockstep.locks.internal.qspinlock.QSpinWord;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * Linux's queued spinlock: a fair lock for short critical sections, whose waiters never sleep.
 *
 * <p>A thread in {@link #lock} gets the lock in the end, and queued threads get it in the order in
 * which they queued. A waiter spins, and after a budget of spins yields its processor between
 * looks. The lock suits threads that each have a processor: a waiter that is preempted at the head
 * of the queue holds up all behind it, and threads that have met that yield for a while before they
 * queue.
 *
 * <p>The lock is not reentrant and has no conditions. {@link #lockInterruptibly} and the timed
 * {@link #tryLock(long, TimeUnit)} poll without queueing, so threads in {@link #lock} can overtake
 * them for ever. Memory effects are those that {@link Lock} requires.
 *
 * <p>The algorithm is by Waiman Long and Peter Zijlstra, with Will Deacon's changes for forward
 * progress, and builds on the queue lock of John Mellor-Crummey and Michael Scott.
 */
public final class QSpinLock implements Lock {
  /*
   * Design. The word holds three things, for three kinds of contender:
   *
   *     tail                          pending            locked
   *      |                               |                  |
   *      v                               v                  v
   *     node <-next- node <-next- head   first waiter       holder
   *     (each spins on its own node)     (spins on the word, needs no node)
   *
   * The head of the queue also spins on the word, and yields to the pending task. Once a tail is
   * set, newcomers queue, so only the few that looked earlier can still become pending. A task
   * leaves the queue when it takes the lock, so one node serves all of a thread's locks.
   *
   * Java has no relaxed read-modify-write that cannot fail. Those that take the lock acquire, which
   * lets the loops that wait for their turn be opaque. The additions are volatile, since the JDK
   * builds every weaker one from a compare-and-set loop.
   */

  private static final VarHandle WORD = Handles.field(MethodHandles.lookup(), "word", int.class);
  private static final VarHandle OWNER =
      Handles.field(MethodHandles.lookup(), "owner", Thread.class);

  /** How often a newcomer looks again at a word that is pending and nothing else. */
  private static final int PENDING_LOOPS = 1;

  /** See {@link QSpinWord}. Changed by any contender, always with a read-modify-write. */
  @SuppressWarnings("UnusedVariable") // Reached through WORD.
  private int word;

  /** Only there to catch misuse. Written by the holder, after taking and before releasing. */
  @SuppressWarnings("UnusedVariable") // Reached through OWNER.
  private @Nullable Thread owner;

  /** Creates a lock that is free. */
  public QSpinLock() {}

  /**
   * Takes the lock, waiting for as long as it takes. An interrupt does not end the wait, and stays
   * set.
   *
   * @throws IllegalMonitorStateException if this thread already holds the lock
   */
  @Override
  public void lock() {
    int seen = fastPath();
    if (seen != FREE) {
      slowPath(seen);
    }
    becomeOwner();
  }

  /**
   * Takes the lock if nobody holds it or waits for it.
   *
   * @return whether the lock was taken; false also if this thread already holds it
   */
  @Override
  public boolean tryLock() {
    if (!tryTake()) {
      return false;
    }
    becomeOwner();
    return true;
  }

  /**
   * Polls for the lock until it is taken or the thread is interrupted.
   *
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   * @throws IllegalMonitorStateException if this thread already holds the lock
   */
  @Override
  public void lockInterruptibly() throws InterruptedException {
    poll(false, 0);
  }

  /**
   * Polls for the lock until it is taken, the time is up or the thread is interrupted. It tries
   * once even if the time is zero or less.
   *
   * @return whether the lock was taken
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   * @throws IllegalMonitorStateException if this thread already holds the lock
   */
  @Override
  public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    return poll(true, Scheduler.deadline(time, unit));
  }

  /**
   * Releases the lock.
   *
   * @throws IllegalMonitorStateException if this thread does not hold it; nothing changes then
   */
  @Override
  public void unlock() {
    if (!isOwner()) {
      throw new IllegalMonitorStateException("this thread does not hold the lock");
    }
    OWNER.setOpaque(this, (Thread) null);
    release();
  }

  /**
   * A spinlock has no conditions.
   *
   * @throws UnsupportedOperationException always
   */
  @Override
  public Condition newCondition() {
    throw new UnsupportedOperationException("a spinlock has no conditions");
  }

  /** Takes a free lock. Returns the word as it was. */
  private int fastPath() {
    // Acquire: pairs with release.
    return (int) WORD.compareAndExchangeAcquire(this, FREE, LOCKED);
  }

  private void release() {
    // Release: pairs with the acquire of whichever step sets the locked bit next.
    int unused = (int) WORD.getAndAdd(this, -LOCKED);
  }

  /** The actions TryRead and TryTake: the read spares a busy word an exclusive access. */
  private boolean tryTake() {
    return (int) WORD.getOpaque(this) == FREE && fastPath() == FREE;
  }

  private boolean poll(boolean timed, long deadline) throws InterruptedException {
    int spins = 0;
    while (!Scheduler.takeSignal()) {
      if (tryLock()) {
        return true;
      }
      refuseRelock();
      if (timed && Scheduler.expired(deadline)) {
        return false;
      }
      spins = Scheduler.relax(spins);
    }
    throw new InterruptedException();
  }

  private void slowPath(int seenByFastPath) {
    refuseRelock();
    int seen = seenByFastPath == PENDING ? awaitHandOver() : seenByFastPath;
    if (QSpinWord.hasWaiters(seen) || !pendingPath()) {
      queuePath();
    }
  }

  /**
   * Gives a pending task a moment to become the holder, which frees the pending bit. The wait is
   * bounded, since others could keep the word looking like this for ever.
   */
  private int awaitHandOver() {
    int seen = (int) WORD.getOpaque(this);
    for (int left = PENDING_LOOPS; seen == PENDING && left > 0; left--) {
      Thread.onSpinWait();
      seen = (int) WORD.getOpaque(this);
    }
    return seen;
  }

  /** Takes the lock as its first waiter. Returns false if another waiter was there before. */
  private boolean pendingPath() {
    int seen = setPending();
    if (QSpinWord.hasWaiters(seen)) {
      if (!QSpinWord.isPending(seen)) {
        undoPending();
      }
      return false;
    }
    if (QSpinWord.isLocked(seen)) {
      awaitUnlock();
    }
    takeAsPending();
    return true;
  }

  private int setPending() {
    return (int) WORD.getAndBitwiseOrAcquire(this, PENDING);
  }

  private void undoPending() {
    int unused = (int) WORD.getAndAdd(this, -PENDING);
  }

  private void awaitUnlock() {
    int spins = 0;
    while (QSpinWord.isLocked((int) WORD.getOpaque(this))) {
      spins = Scheduler.relax(spins);
    }
  }

  private void takeAsPending() {
    // Acquire: pairs with release.
    int unused = (int) WORD.getAndAdd(this, LOCKED - PENDING);
  }

  private void queuePath() {
    Task self;
    McsNode node;
    try {
      self = Scheduler.current();
      node = McsNode.of(self);
    } catch (OutOfMemoryError full) {
      takeWithoutNode();
      return;
    }
    Scheduler.holdBack(self);
    // That took a while, and the lock may have become free.
    if (tryTake()) {
      return;
    }
    McsNode next = null;
    int previousTail = exchangeTail(self.id);
    if (previousTail != NO_TAIL) {
      node.link(McsNode.of(Scheduler.task(previousTail)));
      node.awaitHead();
      next = node.peekNext();
    }
    int seen = awaitTurn();
    if (QSpinWord.tail(seen) != self.id || !takeAsLast(seen)) {
      // Somebody has queued behind us, or has set pending and is about to.
      takeAsHead();
      McsNode successor = next != null ? next : node.awaitNext();
      successor.passHead();
    }
    node.reset();
  }

  /** Polls, as Linux does when it has no node left. The caller may hold other spinlocks. */
  private void takeWithoutNode() {
    int spins = 0;
    while (!tryTake()) {
      spins = Scheduler.relax(spins);
    }
  }

  /** Makes {@code id} the tail and returns the tail before it. */
  private int exchangeTail(int id) {
    int expected = (int) WORD.getOpaque(this);
    while (true) {
      // Release publishes our node's reset to the successor, and acquire takes in the
      // predecessor's: both pair with this same exchange in the neighbour.
      int seen = (int) WORD.compareAndExchange(this, expected, QSpinWord.withTail(expected, id));
      if (seen == expected) {
        return QSpinWord.tail(seen);
      }
      expected = seen;
    }
  }

  /** Waits, as head of the queue, until the holder and the pending task are both gone. */
  private int awaitTurn() {
    int spins = 0;
    int seen = (int) WORD.getOpaque(this);
    while (QSpinWord.isLockedOrPending(seen)) {
      spins = Scheduler.relax(spins);
      seen = (int) WORD.getOpaque(this);
    }
    return seen;
  }

  /** Takes the lock and empties the queue in one step, unless the word has changed. */
  private boolean takeAsLast(int seen) {
    // Acquire: pairs with release.
    return (int) WORD.compareAndExchangeAcquire(this, seen, LOCKED) == seen;
  }

  private void takeAsHead() {
    // Acquire: pairs with release.
    int unused = (int) WORD.getAndAdd(this, LOCKED);
  }

  private void becomeOwner() {
    OWNER.setOpaque(this, Thread.currentThread());
  }

  /** Needs no ordering: a thread finds itself here only through its own latest write. */
  private boolean isOwner() {
    return (Thread) OWNER.getOpaque(this) == Thread.currentThread();
  }

  private void refuseRelock() {
    if (isOwner()) {
      throw new IllegalMonitorStateException("this thread already holds the lock");
    }
  }
}
