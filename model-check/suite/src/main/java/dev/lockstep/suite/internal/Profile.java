package dev.lockstep.suite.internal;

/** How much to check. */
public enum Profile {
  QUICK(3),
  DEEP(4);

  public final int tasks;

  Profile(int tasks) {
    this.tasks = tasks;
  }
}
