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
    if (!self.permit) {
      self.sleepOn(false);
    }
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
      ThreadModel self = ThreadModel.currentThread();
      if (!self.permit) {
        self.sleepOn(true);
      }
      takePermit(self);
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

  public static void parkUntil(long deadline) {
    parkNanos(1);
  }

  public static void parkUntil(@Nullable Object blocker, long deadline) {
    parkNanos(1);
  }

  public static void setCurrentBlocker(@Nullable Object blocker) {}

  static long getThreadId(ThreadModel thread) {
    return thread.getId();
  }
}
