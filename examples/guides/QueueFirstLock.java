import java.util.concurrent.locks.LockSupport;

/** Mends the first bug of {@link ParkingLock}: a waiter joins the queue before its last try. */
public class QueueFirstLock extends ParkingLock {
  @Override
  public void lock() {
    if (tryLock()) {
      return;
    }
    waiters.add(Thread.currentThread());
    while (!tryLock()) {
      LockSupport.park(this);
    }
    waiters.remove(Thread.currentThread());
  }
}
