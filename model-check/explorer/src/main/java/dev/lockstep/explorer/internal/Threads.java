package dev.lockstep.explorer.internal;

/**
 * The threads that the code may start. Each needs a task of its own, which no other gets later.
 *
 * @param spare how many of the last tasks run no workload, and wait to be given a thread
 */
public record Threads(Starter starter, int spare) {
  /** Who may start them. */
  public enum Starter {
    NOBODY,
    WORKLOAD,
    /** The one task of the workload is a program's main thread. */
    PROGRAM
  }

  public static final Threads NONE = new Threads(Starter.NOBODY, 0);

  /** Why a search ends if a thread is started and no task is spare. */
  public static final String TOO_MANY =
      "the code starts more threads than there are tasks for, which is at most "
          + Program.MAX_TASKS
          + " in all";

  public boolean isProgram() {
    return starter == Starter.PROGRAM;
  }

  public Threads withSpare(int other) {
    return new Threads(starter, other);
  }
}
