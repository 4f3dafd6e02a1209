package dev.lockstep.locks;

import dev.lockstep.locks.internal.scheduler.Interrupts;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import dev.lockstep.locks.internal.ww_mutex.WwBase;
import dev.lockstep.locks.internal.ww_mutex.WwLock;
import dev.lockstep.locks.internal.ww_mutex.WwOnRtMutex;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * Linux's wound/wait mutex: a sleeping lock that may be taken in any order with the others of its
 * {@link WwClass}, which has an example.
 *
 * <p>The methods with a {@link WwContext} are for transactions. Each throws {@link
 * IllegalArgumentException} if the context is of another class, and {@link IllegalStateException}
 * if it is another thread's, is done or closed, or was told to back off and still holds a lock.
 * Those that wait throw {@link IllegalMonitorStateException} if the thread holds the lock without
 * that context.
 *
 * <p>The methods of {@link Lock} are for a thread that needs this one lock alone. They are those of
 * the {@link Base}, and avoid no deadlock. {@link #unlock} serves both. Memory effects are those
 * that {@link Lock} requires.
 */
@SuppressWarnings("LockNotBeforeTry") // The caller unlocks.
public final class WwMutex implements Lock {
  /** The lock beneath. */
  public enum Base {
    /** A {@link Mutex}. Transactions wait in the order of their stamps. */
    MUTEX,
    /**
     * An {@link RtMutex} that makes minimal walks. Its owner inherits priorities, and waiters go by
     * priority first. Only stamps decide who backs off.
     */
    RT_MUTEX
  }

  /** How a transaction's call ends. */
  public enum Result {
    /** It now holds the lock. */
    TAKEN,
    /** It held the lock already. One unlock is still enough. */
    ALREADY_HELD,
    /** It has to release all its locks, call {@link #lockSlow} on this one, and try again. */
    BACK_OFF
  }

  private final WwClass family;
  private final Lock plain;
  private final WwLock lock;

  /** Creates a lock that is free, on a {@link Mutex}. */
  public WwMutex(WwClass family) {
    this(family, Base.MUTEX);
  }

  /** Creates a lock that is free. */
  public WwMutex(WwClass family, Base base) {
    this.family = Objects.requireNonNull(family);
    WwBase beneath = Objects.requireNonNull(base) == Base.MUTEX ? new WwOnMutex() : onRtMutex();
    plain = beneath.plain();
    lock = new WwLock(this, beneath);
  }

  private static WwBase onRtMutex() {
    RtMutex mutex = new RtMutex(RtMutex.Walk.MINIMAL);
    return new WwOnRtMutex(mutex, mutex.lock);
  }

  /** Takes the lock for a transaction, or tells it to back off. An interrupt stays set. */
  public Result lock(WwContext context) {
    return Objects.requireNonNull(acquire(context, false, WaitMode.UNINTERRUPTIBLE));
  }

  @Override
  public void lock() {
    plain.lock();
  }

  /**
   * As {@link #lock(WwContext)}, unless the thread is interrupted first.
   *
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   */
  public Result lockInterruptibly(WwContext context) throws InterruptedException {
    return acquireOrThrow(context, false);
  }

  @Override
  public void lockInterruptibly() throws InterruptedException {
    plain.lockInterruptibly();
  }

  /**
   * Takes the lock for a transaction that holds no other, and so never has to back off.
   *
   * @throws IllegalStateException if the transaction holds a lock
   */
  public void lockSlow(WwContext context) {
    acquire(context, true, WaitMode.UNINTERRUPTIBLE);
  }

  /**
   * As {@link #lockSlow}, unless the thread is interrupted first.
   *
   * @throws InterruptedException if the thread is interrupted on entry or while it waits
   */
  public void lockSlowInterruptibly(WwContext context) throws InterruptedException {
    acquireOrThrow(context, true);
  }

  /**
   * Takes the lock for a transaction if that needs no wait. It is false also if it is held already.
   */
  public boolean tryLock(WwContext context) {
    return lock.tryLock(context.forLock(family, false));
  }

  @Override
  public boolean tryLock() {
    return plain.tryLock();
  }

  @Override
  public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
    return plain.tryLock(time, unit);
  }

  /**
   * Releases the lock, however it was taken.
   *
   * @throws IllegalMonitorStateException if this thread does not hold it; nothing changes then
   */
  @Override
  public void unlock() {
    lock.unlock();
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

  private Result acquireOrThrow(WwContext context, boolean slow) throws InterruptedException {
    Interrupts.check();
    Result result = acquire(context, slow, WaitMode.INTERRUPTIBLE);
    Interrupts.unless(result != null);
    return Objects.requireNonNull(result);
  }

  private @Nullable Result acquire(WwContext context, boolean slow, WaitMode mode) {
    Result result = lock.lock(context.forLock(family, slow), mode);
    if (result == Result.BACK_OFF) {
      context.beginBackingOff();
    }
    return result;
  }
}
