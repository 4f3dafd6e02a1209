package dev.lockstep.explorer;

import java.util.Objects;

/**
 * The CPUs that a scenario's tasks share, and the scheduler that deals them out. Without one, each
 * task has a CPU of its own. A workload speaks to it through {@link Cpus}.
 *
 * <pre>{@code
 * Scenario.of(Client.class).on(Machine.fixedPriority(1))
 * }</pre>
 *
 * @param cpus from 1 to {@link #MAX_CPUS}
 * @param scheduling who gets them
 */
public record Machine(int cpus, Scheduling scheduling) {
  /** The most CPUs that a machine can have. */
  public static final int MAX_CPUS = 4;

  /** How the tasks that can run are chosen among. */
  public enum Scheduling {
    /** Any of them may run, and each does in the end. Priorities do not count. */
    FAIR,
    /** The most urgent run, and preempt the others at once. Equals take turns. */
    FIXED_PRIORITY
  }

  /**
   * Checks the arguments.
   *
   * @throws RefusedException if there are too few CPUs or too many
   */
  public Machine {
    Objects.requireNonNull(scheduling);
    if (cpus < 1 || cpus > MAX_CPUS) {
      throw new RefusedException("a machine has from 1 to " + MAX_CPUS + " CPUs, not " + cpus);
    }
  }

  /** Returns a machine with {@link Scheduling#FAIR} scheduling. */
  public static Machine fair(int cpus) {
    return new Machine(cpus, Scheduling.FAIR);
  }

  /** Returns a machine with {@link Scheduling#FIXED_PRIORITY} scheduling. */
  public static Machine fixedPriority(int cpus) {
    return new Machine(cpus, Scheduling.FIXED_PRIORITY);
  }

  /** Returns it as results state it: "1 CPU, fixed priorities". */
  @Override
  public String toString() {
    return cpus
        + (cpus == 1 ? " CPU, " : " CPUs, ")
        + (scheduling == Scheduling.FAIR ? "fair scheduling" : "fixed priorities");
  }
}
