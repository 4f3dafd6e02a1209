package dev.lockstep.jpf.internal;

import dev.lockstep.explorer.Workload;

/**
 * The main class under JPF. It makes the workload and a thread for each task. Its native methods
 * are answered by {@link GuestCalls}.
 */
final class Guest extends Thread {
  /** Becomes the workload's class when this one is loaded. */
  static class Placeholder implements Workload {
    @Override
    public native void run(int task);
  }

  private final Workload workload;
  private final int task;

  private Guest(Workload workload, int task) {
    this.workload = workload;
    this.task = task;
  }

  public static void main(String[] arguments) {
    int tasks = begin();
    Workload workload = new Placeholder();
    made(workload);
    for (int task = 0; task < tasks; task++) {
      new Guest(workload, task).start();
    }
    while (true) {
      stand();
      initialiseNextClass();
    }
  }

  @Override
  public void run() {
    stand();
    try {
      workload.run(task);
    } catch (Throwable thrown) {
      failed(thrown);
    }
    finished();
  }

  /** Returns the number of tasks. */
  private static native int begin();

  private static native void made(Workload workload);

  /** Ends the transition. */
  private static native void stand();

  private static native void initialiseNextClass();

  private static native void failed(Throwable thrown);

  /** Never returns: a thread that ended would change JPF's own objects. */
  private static native void finished();
}
