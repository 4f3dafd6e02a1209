package dev.lockstep.locks;

import dev.lockstep.locks.internal.futex.Errno;
import dev.lockstep.locks.internal.futex.FutexTask;
import dev.lockstep.locks.internal.futex.FutexWaiter;
import dev.lockstep.locks.internal.futex.FutexWord;
import dev.lockstep.locks.internal.futex.PiLock;
import dev.lockstep.locks.internal.futex.PiUnlock;
import dev.lockstep.locks.internal.futex.PiWord;
import dev.lockstep.locks.internal.futex.PlainWait;
import dev.lockstep.locks.internal.futex.PlainWake;
import dev.lockstep.locks.internal.futex.RequeuePi;
import dev.lockstep.locks.internal.futex.RequeuePiWait;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import java.util.concurrent.TimeUnit;

/**
 * Linux's futex: an int that threads can wait on, and build locks from.
 *
 * <p>The calls are those of futex(2) for private futexes. Each returns what the system call does: 0
 * or a count, or else an error number, negated. All times are relative, and a negative one gives
 * {@code -EINVAL}. An interrupt stands for a signal, and stays set. Waiters are served by their own
 * {@linkplain ThreadPriority#base priority} at the start of the wait, and by arrival among equals.
 *
 * <p>Every access to the value is volatile. As a PI lock, the value is 0 or the owner's {@link
 * #tid}, with {@link #WAITERS} and {@link #OWNER_DIED}; a thread may lock and unlock it by
 * compare-and-set while neither bit is set. Plain calls and PI calls that meet on one futex give
 * {@code -EINVAL}.
 *
 * <p>The algorithms are by Rusty Russell, Ingo Molnar, Jamie Lokier, Thomas Gleixner and Darren
 * Hart.
 */
public final class Futex {
  /** The caller does not own the futex. */
  public static final int EPERM = Errno.EPERM;

  /** The value names a thread that does not exist. */
  public static final int ESRCH = Errno.ESRCH;

  /** The thread is interrupted. */
  public static final int EINTR = Errno.EINTR;

  /** The value is not the expected one, or the futex is taken. */
  public static final int EAGAIN = Errno.EAGAIN;

  /** An argument is wrong, or the value or the waiters do not fit the call. */
  public static final int EINVAL = Errno.EINVAL;

  /** The wait would never end. */
  public static final int EDEADLK = Errno.EDEADLK;

  /** The operation of a {@link #wakeOp} is unknown. */
  public static final int ENOSYS = Errno.ENOSYS;

  /** The time is over. */
  public static final int ETIMEDOUT = Errno.ETIMEDOUT;

  /** In a lock's value: the owner has to unlock by a call. */
  public static final int WAITERS = PiWord.WAITERS;

  /** In a lock's value: a thread has ended while it held the lock. */
  public static final int OWNER_DIED = PiWord.OWNER_DIED;

  /** The bits of a lock's value that name the owner. */
  public static final int TID_MASK = PiWord.TID_MASK;

  final FutexWord word;

  /** Creates a futex whose value is 0. */
  public Futex() {
    this(0);
  }

  /** Creates a futex with this value. */
  public Futex(int value) {
    word = new FutexWord(this, value);
  }

  /** Returns the calling thread's id in lock values. It may be reused once the thread has ended. */
  public static int tid() {
    return FutexTask.currentWatched().id;
  }

  /** Returns the value. */
  public int get() {
    return word.get();
  }

  /** Sets the value. */
  public void set(int value) {
    word.set(value);
  }

  /** Sets the value if it is the expected one, and returns the value that it had. */
  public int compareAndExchange(int expected, int value) {
    return word.compareAndExchange(expected, value);
  }

  /** Sets the value, and returns the one that it had. */
  public int getAndSet(int value) {
    return word.getAndSet(value);
  }

  /** Adds to the value, and returns the one that it had. */
  public int getAndAdd(int delta) {
    return word.getAndAdd(delta);
  }

  /**
   * FUTEX_WAIT: sleeps until woken, if the value is the expected one. No wake-up that follows a
   * change of the value is missed.
   *
   * @return 0 if woken; {@code -EAGAIN} or {@code -EINTR}
   */
  public int await(int expected) {
    return awaitBitset(expected, FutexWaiter.ANY_BITS);
  }

  /** As {@link #await(int)}, but returns {@code -ETIMEDOUT} when the time is over. */
  public int await(int expected, long time, TimeUnit unit) {
    return awaitBitset(expected, FutexWaiter.ANY_BITS, time, unit);
  }

  /**
   * FUTEX_WAIT_BITSET: as {@link #await(int)}, for wake-ups that share a bit with a set that is not
   * 0.
   */
  public int awaitBitset(int expected, int bitset) {
    return PlainWait.await(word, expected, bitset, WaitMode.INTERRUPTIBLE, 0);
  }

  /** As {@link #awaitBitset(int, int)}, but returns {@code -ETIMEDOUT} when the time is over. */
  public int awaitBitset(int expected, int bitset, long time, TimeUnit unit) {
    return time < 0
        ? -EINVAL
        : PlainWait.await(word, expected, bitset, WaitMode.TIMED, Scheduler.deadline(time, unit));
  }

  /** FUTEX_WAKE: wakes up to so many waiters, or one if the count is less, and returns how many. */
  public int wake(int count) {
    return wakeBitset(count, FutexWaiter.ANY_BITS);
  }

  /** FUTEX_WAKE_BITSET: as {@link #wake}, for waiters that share a bit with a set that is not 0. */
  public int wakeBitset(int count, int bitset) {
    return PlainWake.wake(word, count, bitset);
  }

  /** FUTEX_REQUEUE: wakes some waiters, makes some more wait on the target, and returns the sum. */
  public int requeue(Futex target, int wakes, int moves) {
    return PlainWake.requeue(word, false, 0, target.word, wakes, moves);
  }

  /**
   * FUTEX_CMP_REQUEUE: as {@link #requeue}, or {@code -EAGAIN} unless the value is the expected
   * one.
   */
  public int cmpRequeue(int expected, Futex target, int wakes, int moves) {
    return PlainWake.requeue(word, true, expected, target.word, wakes, moves);
  }

  /**
   * FUTEX_WAKE_OP: in one step, changes the other futex, wakes this one's waiters, and wakes the
   * other's if its old value passes a comparison.
   *
   * @param op from {@link FutexOp#encode}
   * @return the number woken on both, or {@code -ENOSYS}
   */
  public int wakeOp(int count, Futex other, int otherCount, int op) {
    return PlainWake.wakeOp(word, count, other.word, otherCount, op);
  }

  /**
   * FUTEX_LOCK_PI: takes the futex, and lends the owner this thread's priority meanwhile. An
   * interrupt does not end the wait.
   *
   * @return 0, {@code -EDEADLK}, or {@code -ESRCH} if the owner has ended and did not list the
   *     futex as {@linkplain RobustList robust}
   */
  public int lockPi() {
    return PiLock.lock(lockWaiter(), WaitMode.UNINTERRUPTIBLE, 0);
  }

  /** As {@link #lockPi()}, but may also return {@code -ETIMEDOUT} or {@code -EINTR}. */
  public int lockPi(long time, TimeUnit unit) {
    return time < 0
        ? -EINVAL
        : PiLock.lock(lockWaiter(), WaitMode.TIMED, Scheduler.deadline(time, unit));
  }

  /** FUTEX_TRYLOCK_PI: as {@link #lockPi()}, but returns {@code -EAGAIN} in place of waiting. */
  public int tryLockPi() {
    return PiLock.tryLock(lockWaiter());
  }

  /**
   * FUTEX_UNLOCK_PI: frees the futex or passes it to the best waiter. Returns 0 or {@code -EPERM}.
   */
  public int unlockPi() {
    return PiUnlock.unlock(word, Scheduler.current());
  }

  /**
   * FUTEX_WAIT_REQUEUE_PI: if the value is the expected one, sleeps until a {@link #cmpRequeuePi}
   * has moved the thread to the PI futex {@code target}, and it has got that.
   *
   * @return 0 exactly if the thread now holds the target. An interrupt gives {@code -EINTR} before
   *     the move and {@code -EAGAIN} after it, as a wrong value does.
   */
  public int awaitRequeuePi(int expected, Futex target) {
    return RequeuePiWait.await(requeueWaiter(target), expected, WaitMode.INTERRUPTIBLE, 0);
  }

  /**
   * As {@link #awaitRequeuePi(int, Futex)}, but returns {@code -ETIMEDOUT} when the time is over.
   */
  public int awaitRequeuePi(int expected, Futex target, long time, TimeUnit unit) {
    return time < 0
        ? -EINVAL
        : RequeuePiWait.await(
            requeueWaiter(target), expected, WaitMode.TIMED, Scheduler.deadline(time, unit));
  }

  /**
   * FUTEX_CMP_REQUEUE_PI: if the value is the expected one, moves the best waiter and up to {@code
   * more} others to the PI futex that they named. If that is free, the best gets it and wakes.
   *
   * @return the number of waiters served; {@code -EAGAIN}; or {@code -EDEADLK} at the first waiter
   *     whose wait would close a cycle, which stays where it is with all behind it
   */
  public int cmpRequeuePi(int expected, Futex target, int more) {
    return RequeuePi.requeue(word, expected, target.word, more);
  }

  private FutexWaiter lockWaiter() {
    return FutexWaiter.forLock(FutexTask.currentWatched(), word);
  }

  private FutexWaiter requeueWaiter(Futex target) {
    return FutexWaiter.forRequeue(FutexTask.currentWatched(), word, target.word);
  }
}
