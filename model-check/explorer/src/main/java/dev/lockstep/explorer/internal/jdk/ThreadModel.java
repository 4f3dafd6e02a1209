package dev.lockstep.explorer.internal.jdk;

import dev.lockstep.explorer.Latest;
import dev.lockstep.explorer.Unwatched;

/** Stands in for {@link Thread}: identity, the interrupt flag and the park permit. */
public final class ThreadModel {
  @Unwatched boolean permit;
  @Unwatched boolean interrupted;

  /**
   * Accessed along with {@link #interrupted}, since an interrupt orders memory and a park may not.
   */
  @Latest private volatile boolean interruptOrder;

  private ThreadModel() {}

  public static native ThreadModel currentThread();

  public static void onSpinWait() {}

  @SuppressWarnings("NamedLikeContextualKeyword") // The name is Thread's.
  public static void yield() {}

  public static boolean interrupted() {
    ThreadModel self = currentThread();
    boolean was = self.isInterrupted();
    self.interrupted = false;
    return was;
  }

  public boolean isInterrupted() {
    boolean unused = interruptOrder;
    return interrupted;
  }

  public void interrupt() {
    interruptOrder = false;
    interrupted = true;
    permit = true;
  }
}
