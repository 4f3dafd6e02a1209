import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;

/** A lock whose waiters sleep. It has two bugs, which docs/guides/check-my-lock.md finds. */
public class ParkingLock implements Lock {
  final AtomicBoolean held = new AtomicBoolean();
  final Queue<Thread> waiters = new ConcurrentLinkedQueue<>();

  @Override
  public void lock() {
    while (!tryLock()) {
      waiters.add(Thread.currentThread());
      LockSupport.park(this);
      waiters.remove(Thread.currentThread());
    }
  }

  @Override
  public boolean tryLock() {
    return held.compareAndSet(false, true);
  }

  @Override
  public void unlock() {
    held.setRelease(false);
    LockSupport.unpark(waiters.peek());
  }

  @Override
  public boolean tryLock(long time, TimeUnit unit) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void lockInterruptibly() {
    throw new UnsupportedOperationException();
  }

  @Override
  public Condition newCondition() {
    throw new UnsupportedOperationException();
  }
}
