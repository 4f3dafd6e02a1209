package dev.lockstep.locks.internal;

/** What the kernel keeps per CPU or per task, kept here per thread. */
public final class Task {
  /** Positive, small, and unique among the tasks that exist. Reused once the task is gone. */
  public final int id;

  public final McsNode mcsNode = new McsNode();
  public final OsqNode osqNode = new OsqNode();

  public Task(int id) {
    this.id = id;
  }
}
