package dev.lockstep.locks.internal.ww_mutex;

import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.scheduler.Task;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** One transaction, as the locks see it. */
public final class WwAcquire {
  private static final VarHandle WOUNDED =
      Handles.field(MethodHandles.lookup(), "wounded", boolean.class);

  public final Task task;
  public final Thread thread = Thread.currentThread();
  final long stamp;
  final boolean waitDie;

  /** The locks that it holds. Only its own task uses this. */
  int acquired;

  /** Set by an older transaction that waits for it, or by itself on finding one. */
  @SuppressWarnings("UnusedVariable") // Reached through WOUNDED.
  private boolean wounded;

  public WwAcquire(Task task, long stamp, boolean waitDie) {
    this.task = task;
    this.stamp = stamp;
    this.waitDie = waitDie;
  }

  /** For its own task. */
  public boolean holdsLocks() {
    return acquired > 0;
  }

  boolean isOlderThan(WwAcquire other) {
    return stamp < other.stamp;
  }

  /** A wound is about the locks of one attempt. With none of them left, it is forgotten. */
  void forgetWound() {
    if (!holdsLocks()) {
      WOUNDED.setOpaque(this, false);
    }
  }

  void wound() {
    // Acquire: pairs with isWounded. If that came first, the wake-up finds its wait begun.
    boolean unused = (boolean) WOUNDED.getAndSetAcquire(this, true);
  }

  /** It writes too, so that either it sees a wound, or the wound comes after it. */
  boolean isWounded() {
    // Release: pairs with wound.
    return (boolean) WOUNDED.getAndBitwiseOrRelease(this, false);
  }
}
