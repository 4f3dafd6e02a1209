package dev.lockstep.explorer.internal.jdk;

import dev.lockstep.explorer.Steps;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for {@link LockSupport}. As its documentation allows, it is ordered with volatile
 * accesses only.
 */
public final class LockSupportModel {
  private LockSupportModel() {}

  public static void park() {
    Steps.pause("park");
    ThreadModel self = ThreadModel.currentThread();
    Steps.await(self.permit || self.interrupted || Steps.wakesSpuriously());
    takePermit(self);
  }

  private static void takePermit(ThreadModel self) {
    if (self.permit) {
      Steps.unparked(self);
    }
    self.permit = false;
  }

  public static void park(@Nullable Object blocker) {
    park();
  }

  /** Returns at any moment, and cannot stay asleep for ever. */
  public static void parkNanos(long nanos) {
    if (nanos > 0) {
      Steps.pause("timed park");
      takePermit(ThreadModel.currentThread());
    }
  }

  public static void parkNanos(@Nullable Object blocker, long nanos) {
    parkNanos(nanos);
  }

  public static void unpark(@Nullable ThreadModel thread) {
    if (thread != null) {
      Steps.pause("unpark");
      Steps.unparks(thread);
      thread.permit = true;
    }
  }
}
