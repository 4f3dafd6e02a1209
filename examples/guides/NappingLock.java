import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Nobody wakes a waiter of this lock. It looks again after five seconds. */
public class NappingLock extends SpinLock {
  @Override
  public void lock() {
    while (!tryLock()) {
      LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(5));
    }
  }
}
