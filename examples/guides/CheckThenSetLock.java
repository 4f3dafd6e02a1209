/** Broken: another task can take the lock between the read and the write. */
public class CheckThenSetLock extends SpinLock {
  @Override
  public boolean tryLock() {
    if (held.get()) {
      return false;
    }
    held.set(true);
    return true;
  }
}
