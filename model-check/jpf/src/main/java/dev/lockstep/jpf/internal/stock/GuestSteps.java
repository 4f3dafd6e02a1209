package dev.lockstep.jpf.internal.stock;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;

/**
 * Takes the place of {@link Steps} under JPF, and runs a workload there in a thread for each task.
 * JPF reports a call of a method that it lacks.
 */
public final class GuestSteps {
  /** Becomes JPF's class {@code Verify}. */
  static final class Choices {
    private Choices() {}

    static native int getInt(int least, int greatest);

    static native void ignoreIf(boolean condition);
  }

  static final class Task extends Thread {
    private final Workload workload;
    private final int index;

    Task(Workload workload, int index) {
      this.workload = workload;
      this.index = index;
    }

    @Override
    public void run() {
      try {
        workload.run(index);
      } catch (Exception e) {
        throw new IllegalStateException(e);
      }
    }
  }

  /** Becomes the workload's class. */
  static class Placeholder implements Workload {
    @Override
    public native void run(int task);
  }

  private static int tasks;

  private GuestSteps() {}

  /** Takes the number of tasks. */
  public static void main(String[] arguments) {
    tasks = Integer.parseInt(arguments[0]);
    Workload workload = new Placeholder();
    for (int task = 0; task < tasks; task++) {
      new Task(workload, task).start();
    }
  }

  public static int tasks() {
    return tasks;
  }

  public static int task() {
    return Thread.currentThread() instanceof Task task ? task.index : -1;
  }

  public static int choose(int count) {
    return Choices.getInt(0, count - 1);
  }

  public static boolean mayHappen(String event) {
    return choose(2) == 1;
  }

  public static void enter(String phase) {}

  @SuppressWarnings("ThreadPriorityCheck") // Under JPF it is a switch point.
  public static void pause(String what) {
    Thread.yield();
  }

  public static void pauseAfterRead() {}

  public static void idle() {
    pause("");
  }

  public static void rest() {
    pause("");
  }

  public static void await(boolean condition) {
    Choices.ignoreIf(!condition);
  }

  public static boolean hasMachine() {
    return false;
  }

  public static boolean isWeak() {
    return false;
  }
}
