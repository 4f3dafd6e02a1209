package dev.lockstep.refinement;

/** How much a check does. */
public enum Profile {
  /** The default, for each change. */
  QUICK(3),

  /** For a release. */
  DEEP(4);

  /** The number of tasks. */
  public final int tasks;

  Profile(int tasks) {
    this.tasks = tasks;
  }
}
