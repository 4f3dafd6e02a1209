package dev.lockstep.suite.internal;

import dev.lockstep.explorer.Steps;
import dev.lockstep.locks.internal.scheduler.Processors;
import dev.lockstep.refinement.Scenario;
import java.util.Map;

/** Stands in for {@link Processors}: a task that is not pinned may be on any CPU, each time. */
public final class ProcessorsModel {
  /** The scenario's {@link Scenario#constants}. */
  static final class Given {
    private Given() {}

    static native int cpus();
  }

  private ProcessorsModel() {}

  /** Gives a scenario per-CPU data for so many CPUs. */
  public static Scenario with(int cpus, Scenario scenario) {
    return scenario
        .standIn(Processors.class, ProcessorsModel.class)
        .constants(Given.class, Map.of("cpus", cpus))
        .limitedTo("per-CPU data for " + cpus + (cpus == 1 ? " CPU" : " CPUs"));
  }

  public static int count() {
    return Given.cpus();
  }

  public static int current() {
    return count() == 1 ? 0 : Steps.choose(count());
  }
}
