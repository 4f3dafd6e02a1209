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
    endPark(ThreadModel.UNTIMED);
  }

  private static void endPark(long nanos) {
    ThreadModel self = ThreadModel.currentThread();
    self.endSleep(self.permit, nanos, Natives.parks());
    if (self.permit) {
      Steps.unparked(self);
    }
    self.permit = false;
  }

  public static void park(@Nullable Object blocker) {
    park();
  }

  public static void parkNanos(long nanos) {
    if (nanos > 0) {
      Steps.pause("timed park");
      endPark(nanos);
    }
  }

  public static void parkNanos(@Nullable Object blocker, long nanos) {
    parkNanos(nanos);
  }

  public static void parkUntil(long deadline) {
    Steps.pause("timed park");
    endPark(ClockModel.nanosUntil(deadline));
  }

  public static void parkUntil(@Nullable Object blocker, long deadline) {
    parkUntil(deadline);
  }

  public static void unpark(@Nullable ThreadModel thread) {
    if (thread != null) {
      Steps.pause("unpark");
      Steps.unparks(thread);
      if (!Natives.dropsPermit(thread)) {
        thread.permit = !thread.ended;
      }
    }
  }

  public static void setCurrentBlocker(@Nullable Object blocker) {}

  /** The JDK only compares two of these for equality. */
  static long getThreadId(ThreadModel thread) {
    return thread.task() + 2L;
  }
}
