package dev.lockstep.suite.internal.rwsem_xadd;

import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.OptimisticSpinQueue;
import dev.lockstep.locks.XaddRwSemaphore;
import dev.lockstep.locks.internal.rwsem_xadd.XaddCount;
import dev.lockstep.locks.internal.rwsem_xadd.XaddQueue;
import dev.lockstep.locks.internal.rwsem_xadd.XaddSpinner;
import dev.lockstep.locks.internal.rwsem_xadd.XaddWaiter;
import dev.lockstep.locks.internal.rwsem_xadd.XaddWaker;
import dev.lockstep.refinement.Code;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.refinement.SpecModel;
import dev.lockstep.suite.Contracts;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.PartNames;
import dev.lockstep.suite.internal.SleepingLocks;
import dev.lockstep.suite.internal.Specs;
import dev.lockstep.suite.internal.WakeQueues;
import dev.lockstep.suite.internal.WeakScenarios;
import dev.lockstep.suite.internal.machine.Machines;
import dev.lockstep.suite.internal.scheduler.SchedulerScenarios;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The checks of {@link XaddRwSemaphore}. */
public final class XaddSuite implements Primitive {
  @Override
  public String name() {
    return "rwsem_xadd";
  }

  @Override
  public String summary() {
    return "XaddRwSemaphore: the reader-writer lock before Linux 5.2, whose waiters can starve";
  }

  @Override
  public List<SpecModel> models() {
    return List.of(
        Specs.model("rwsem_xadd/XaddSafety").upTo(3), Specs.model("rwsem_xadd/Xadd").upTo(2));
  }

  @Override
  public List<Scenario> scenarios(int tasks) {
    int few = Math.min(tasks, 2);
    List<Scenario> all = new ArrayList<>();
    all.add(
        composed(XaddClients.AnyCall.class, "any-call", few)
            .contract(Contracts.sharedLock().progress("CallsReturn"))
            .algorithm(
                algorithm()
                    .progress("SomebodyGetsIn")
                    .witnesses(
                        2,
                        "Stolen",
                        "GrantMeetsWriter",
                        "DowngradeWoke",
                        "ReaderWokeItself",
                        "GrantBeatSignal")));
    if (tasks >= 3) {
      all.add(
          composed(XaddClients.Timed.class, "contention", tasks)
              .algorithm(
                  algorithm().witnesses(3, "LeftToSpinner", "WriterWokeReaders", "BatchWoken"))
              .rounds(1));
      all.add(
          composed(XaddClients.Downgrading.class, "downgrade", tasks)
              .algorithm(algorithm())
              .rounds(1));
    }
    all.add(whole(XaddClients.Timed.class, "whole", few));
    all.add(whole(XaddClients.Misusing.class, "misuse", few));
    all.add(SleepingLocks.whole(XaddClients.Nesting.class).named("nesting").tasks(1));
    return all;
  }

  @Override
  public List<Scenario> extraScenarios(int tasks) {
    List<Scenario> all = new ArrayList<>(Contracts.promises(XaddRwSemaphore.class, tasks));
    all.addAll(Machines.onOneCpuInSteps(XaddClients.AnyCall.class, Contracts.sharedLock(), tasks));
    all.add(
        WakeQueues.early(
            composed(XaddClients.AnyCall.class, "any-call", Math.min(tasks, 2))
                .view(PartNames.ofPhases())));
    return SchedulerScenarios.after(all, XaddClients.Keeping.class, tasks);
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    WeakScenarios weak = new WeakScenarios(scenarios(tasks));
    List<Scenario> all = new ArrayList<>();
    all.add(weak.get("any-call", 2, 1).history(WeakScenarios.SHORT_HISTORY));
    all.add(weak.get("whole", 1).history(WeakScenarios.SHORT_HISTORY));
    all.add(SchedulerScenarios.permit());
    if (tasks >= 3) {
      all.add(weak.get("contention", 1).history(WeakScenarios.SHORT_HISTORY));
    }
    return all;
  }

  /** With the real spinlock and spin queue, which the view cannot read. */
  private static Scenario whole(Class<? extends Workload> workload, String name, int tasks) {
    return scenario(workload, name, tasks).view(PartNames.ofPhases());
  }

  private static Scenario composed(Class<? extends Workload> workload, String name, int tasks) {
    return SleepingLocks.composed(scenario(workload, name, tasks))
        .standIn(OptimisticSpinQueue.class, SpinnersModel.class)
        .view(new XaddView());
  }

  private static Scenario scenario(Class<? extends Workload> workload, String name, int tasks) {
    return SleepingLocks.whole(workload)
        .named(name)
        .tasks(tasks)
        .callScoped(XaddWaiter.class)
        .contract(Contracts.sharedLock());
  }

  private static Spec algorithm() {
    return Spec.of(Specs.module("rwsem_xadd/XaddWitnesses"))
        .constant("None", "None")
        .invariants("CountCoversHolders", "IdleCountIsZero", "IdleTasksWaitForNothing");
  }

  @Override
  public Code code() {
    Stream<Class<?>> inner =
        Stream.of(
            XaddCount.class, XaddSpinner.class, XaddQueue.class, XaddWaker.class, XaddWaiter.class);
    return Code.of(
            Stream.concat(Stream.of(XaddRwSemaphore.class.getNestMembers()), inner)
                .toArray(Class<?>[]::new))
        .excusingHandlers(Misuse.FULL_HEAP, "XaddQueue.waitAsReader");
  }

  @Override
  public Optional<Path> proof() {
    return Specs.proof("rwsem_xadd/XaddProof");
  }

  @Override
  public int weakTasks(Profile profile) {
    return profile.tasks - 1;
  }
}
