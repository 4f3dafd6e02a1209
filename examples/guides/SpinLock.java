import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/** A test-and-set lock. It excludes, but it is not fair: one task can be overtaken for ever. */
public class SpinLock implements Lock {
  final AtomicBoolean held = new AtomicBoolean();

  @Override
  public void lock() {
    while (!tryLock()) {
      Thread.onSpinWait();
    }
  }

  @Override
  public boolean tryLock() {
    return held.compareAndSet(false, true);
  }

  @Override
  public void unlock() {
    held.set(false);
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
