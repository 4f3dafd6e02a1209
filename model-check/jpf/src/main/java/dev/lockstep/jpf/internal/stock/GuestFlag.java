package dev.lockstep.jpf.internal.stock;

/** Takes the place of {@code AtomicBoolean} under JPF, which cannot run most of its methods. */
public class GuestFlag {
  private volatile boolean value;

  public GuestFlag() {}

  public GuestFlag(boolean first) {
    value = first;
  }

  public boolean get() {
    return value;
  }

  public synchronized void set(boolean next) {
    value = next;
  }

  public void lazySet(boolean next) {
    set(next);
  }

  public synchronized boolean getAndSet(boolean next) {
    boolean before = value;
    value = next;
    return before;
  }

  public synchronized boolean compareAndSet(boolean expected, boolean next) {
    boolean matches = value == expected;
    if (matches) {
      value = next;
    }
    return matches;
  }

  @Override
  public String toString() {
    return String.valueOf(value);
  }
}
