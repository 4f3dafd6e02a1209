import java.util.concurrent.locks.LockSupport;

/** Mends the second bug too: the lock is free before {@code unlock} looks for a waiter. */
public class MendedParkingLock extends QueueFirstLock {
  @Override
  public void unlock() {
    held.set(false);
    LockSupport.unpark(waiters.peek());
  }
}
