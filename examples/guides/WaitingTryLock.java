/** Broken: {@code tryLock} waits if another task takes the lock just after its test. */
public class WaitingTryLock extends SpinLock {
  @Override
  public void lock() {
    while (!held.compareAndSet(false, true)) {
      Thread.onSpinWait();
    }
  }

  @Override
  public boolean tryLock() {
    if (held.get()) {
      return false;
    }
    lock();
    return true;
  }
}
