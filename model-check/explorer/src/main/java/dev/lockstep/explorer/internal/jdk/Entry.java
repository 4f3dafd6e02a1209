package dev.lockstep.explorer.internal.jdk;

import dev.lockstep.explorer.Workload;

/** Calls a workload whose {@code run} is synchronized, since only a call enters that monitor. */
public final class Entry {
  private Entry() {}

  public static void run(Workload workload, int task) throws Exception {
    workload.run(task);
  }
}
