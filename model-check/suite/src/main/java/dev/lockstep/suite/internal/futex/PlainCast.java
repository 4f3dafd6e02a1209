package dev.lockstep.suite.internal.futex;

import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.internal.futex.FutexWaiter;
import dev.lockstep.locks.internal.rt_mutex.RtWaiter;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.suite.internal.Move;
import dev.lockstep.suite.internal.Rung;
import dev.lockstep.suite.internal.SleepingLocks;
import dev.lockstep.suite.internal.Specs;
import dev.lockstep.suite.internal.WeakScenarios;
import java.util.List;

/** Puts together the scenarios of the plain futex, and those with no algorithm spec. */
public final class PlainCast {
  private PlainCast() {}

  /** A rung of the ladder. */
  static Scenario of(Rung rung, String... witnesses) {
    // There are two futexes, whether or not the rung uses both.
    int buckets = Math.min(rung.buckets(), 2);
    return fit(
        rung, plain("wait-" + rung.name(), WaitRungClient.class, rung.tasks, buckets, witnesses));
  }

  /** A rung whose steps need not be the spec's. */
  static Scenario unrefined(Rung rung) {
    Scenario scenario = bare("wait-" + rung.name(), WaitRungClient.class, rung.tasks);
    return fit(rung, scenario)
        .view(new WaitView())
        .propertiesOf(waitSpec(Math.min(rung.buckets(), 2)));
  }

  private static Scenario fit(Rung rung, Scenario scenario) {
    return rung.fit(scenario).limitedTo("tasks wait for the value 0, and one stays awake");
  }

  /**
   * {@code WaitQueues} orders calls by when they happen, which means nothing between tasks that
   * have not synchronised. So the plain calls go without it, and a lost wake-up shows as a hang.
   */
  public static Scenario weak(String name, Class<? extends WaitClient> workload, int tasks) {
    return new WeakScenarios(List.of()).of(bare(name, workload, tasks).view(new WaitView()));
  }

  static Scenario weak(Rung rung) {
    Scenario scenario = fit(rung, weak("wait-" + rung.name(), WaitRungClient.class, rung.tasks));
    return rung.has(Move.REQUEUE)
        ? scenario.leavingOut("under weak memory, requeues to an earlier futex")
        : scenario;
  }

  public static Scenario plain(
      String name,
      Class<? extends WaitClient> workload,
      int tasks,
      int buckets,
      String... witnesses) {
    return bare(name, workload, tasks)
        .view(new WaitView())
        .contract(ofCalls("contracts/WaitQueues").progress("OtherCallsReturn"))
        .algorithm(waitSpec(buckets).witnesses(tasks, witnesses));
  }

  static Spec waitSpec(int buckets) {
    return ofCalls("futex/FutexWaitProperties")
        .constant("None", "None")
        .constant("BucketCount", String.valueOf(buckets))
        .invariants("ChainsAreSound", "CountCoversChain")
        .progress("WokenWaitersReturn");
  }

  /** With no spec yet: what the workload requires, races, lifetimes and hangs. */
  public static Scenario bare(String name, Class<? extends Workload> workload, int tasks) {
    return SleepingLocks.composed(PiCast.whole(workload))
        .named(name)
        .tasks(tasks)
        .callScoped(FutexWaiter.class)
        .callScoped(RtWaiter.class);
  }

  private static Spec ofCalls(String module) {
    return Spec.of(Specs.module(module))
        .constant("Futexes", "{1, 2}")
        .constant("Values", "{0, 1}")
        .constant("Bits", "{1, 2}")
        .constant("Counts", "{0, 1, 2}")
        .constant("Priorities", "{0, 1}");
  }
}
