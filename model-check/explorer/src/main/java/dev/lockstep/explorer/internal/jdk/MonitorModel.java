package dev.lockstep.explorer.internal.jdk;

import dev.lockstep.explorer.Steps;

/**
 * Stands in for the methods of {@link Object} that use a monitor's wait set. Each takes the
 * receiver first.
 */
public final class MonitorModel {
  private MonitorModel() {}

  /** Leaves the monitor as often as this task has entered it, and returns that number. */
  private static native int release(Object monitor);

  private static native void reenter(Object monitor, int entries);

  @Replaces("java/lang/Object.wait")
  public static void wait(Object monitor, long millis, int nanos) throws InterruptedException {
    long length = ThreadModel.lengthOf(millis, nanos);
    requireHeld(monitor);
    ThreadModel self = ThreadModel.currentThread();
    ThreadModel.throwIfInterrupted();
    self.waitsOn = monitor;
    int entries = release(monitor);
    Steps.pause("wait ends");
    boolean notified = self.waitsOn == null;
    self.endSleep(notified, length > 0 ? length : ThreadModel.UNTIMED);
    self.waitsOn = null;
    reenter(monitor, entries);
    if (!notified) {
      ThreadModel.throwIfInterrupted();
    } else if (self.interrupted && Steps.choose(2) == 1) {
      // The language lets the interrupt win, if the notification goes to another waiter.
      notify(monitor);
      ThreadModel.throwIfInterrupted();
    }
  }

  @Replaces("java/lang/Object.wait")
  public static void wait(Object monitor, long millis) throws InterruptedException {
    wait(monitor, millis, 0);
  }

  @Replaces("java/lang/Object.wait")
  public static void wait(Object monitor) throws InterruptedException {
    wait(monitor, 0, 0);
  }

  @Replaces("java/lang/Object.notify")
  public static void notify(Object monitor) {
    int waiters = beginNotify(monitor, "notify");
    int chosen = waiters == 0 ? -1 : Steps.choose(waiters);
    for (int task = 0; task < Natives.allTasks(); task++) {
      if (waits(task, monitor) && chosen-- == 0) {
        ThreadModel.of(task).waitsOn = null;
      }
    }
  }

  @Replaces("java/lang/Object.notifyAll")
  public static void notifyAll(Object monitor) {
    beginNotify(monitor, "notifyAll");
    for (int task = 0; task < Natives.allTasks(); task++) {
      if (waits(task, monitor)) {
        ThreadModel.of(task).waitsOn = null;
      }
    }
  }

  /** Returns the number of waiters. */
  private static int beginNotify(Object monitor, String what) {
    requireHeld(monitor);
    Steps.pause(what);
    int waiters = 0;
    for (int task = 0; task < Natives.allTasks(); task++) {
      waiters += waits(task, monitor) ? 1 : 0;
    }
    return waiters;
  }

  private static boolean waits(int task, Object monitor) {
    return ThreadModel.of(task).waitsOn == monitor;
  }

  private static void requireHeld(Object monitor) {
    if (!ThreadModel.holdsLock(monitor)) {
      throw new IllegalMonitorStateException("current thread is not owner");
    }
  }
}
