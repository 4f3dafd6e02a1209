package dev.lockstep.suite.internal.rwsem;

import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.RwSemaphore;
import dev.lockstep.locks.internal.rwsem.CountWord;
import dev.lockstep.locks.internal.rwsem.Courtesy;
import dev.lockstep.locks.internal.rwsem.RwsemOwner;
import dev.lockstep.locks.internal.rwsem.RwsemQueue;
import dev.lockstep.locks.internal.rwsem.RwsemSpinner;
import dev.lockstep.locks.internal.rwsem.RwsemWaitList;
import dev.lockstep.locks.internal.rwsem.RwsemWaiter;
import dev.lockstep.locks.internal.rwsem.RwsemWaker;
import dev.lockstep.locks.internal.rwsem.RwsemWords;
import dev.lockstep.locks.internal.scheduler.WakeQueue;
import dev.lockstep.refinement.Code;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.refinement.SpecModel;
import dev.lockstep.suite.Contracts;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.PartNames;
import dev.lockstep.suite.internal.SchedulerModel;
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

/** The checks of {@link RwSemaphore}. */
public final class RwsemSuite implements Primitive {
  @Override
  public String name() {
    return "rwsem";
  }

  @Override
  public String summary() {
    return "RwSemaphore: the sleeping reader-writer lock, with stealing and hand-off";
  }

  @Override
  public List<SpecModel> models() {
    return List.of(
        Specs.model("rwsem/RwsemSafety").upTo(3),
        Specs.model("rwsem/Rwsem").upTo(2),
        Specs.model("rwsem/RwsemWakeUps").upTo(2));
  }

  @Override
  public List<Scenario> scenarios(int tasks) {
    int few = Math.min(tasks, 2);
    Spec uncapped = algorithm(SchedulerModel.NO_CAP);
    List<Scenario> scenarios = new ArrayList<>();
    scenarios.add(
        composed(
            RwsemClients.AnyCall.class,
            "any-call",
            few,
            uncapped.witnesses(
                2,
                "WriterStole",
                "ReaderStole",
                "ReaderSpinTimedOut",
                "HandOffForWriter",
                "HandOffForReader",
                "HandOffPickedUp",
                "HandOffCancelled",
                "DowngradeWoke",
                "GrantBeatSignal")));
    if (tasks >= 3) {
      scenarios.add(composed(RwsemClients.ThreeWriters.class, "three-writers", tasks, uncapped));
      scenarios.add(composed(RwsemClients.TwoWriters.class, "two-writers", tasks, uncapped));
      scenarios.add(
          composed(
              RwsemClients.TwoReaders.class,
              "two-readers",
              tasks,
              uncapped.witnesses(3, "BatchWoken")));
      scenarios.add(
          composed(
              RwsemClients.CappedDowngrade.class,
              "capped-downgrade",
              tasks,
              algorithm(1).witnesses(3, "BatchCapped")));
      scenarios.add(
          composed(
              RwsemClients.StolenBatch.class,
              "stolen-batch",
              Math.max(tasks, 4),
              uncapped.witnesses(4, "StolenFromBatch", "BatchSkipsWriter")));
    }
    scenarios.add(
        scenario(RwsemClients.WriterAndTimed.class, few)
            .named("whole")
            .contract(Contracts.sharedLock()));
    scenarios.add(
        scenario(RwsemClients.Misusing.class, few)
            .named("misuse")
            .contract(Contracts.sharedLock()));
    scenarios.add(SleepingLocks.whole(RwsemClients.Nesting.class).tasks(1).named("nesting"));
    return scenarios;
  }

  @Override
  public List<Scenario> extraScenarios(int tasks) {
    Spec contract = Contracts.sharedLock().progress("StarvationFreeOnceAbortsStop", "CallsReturn");
    List<Scenario> all = new ArrayList<>(Contracts.promises(RwSemaphore.class, tasks));
    Machines.onOneCpuInSteps(RwsemClients.AnyCall.class, contract, tasks)
        .forEach(each -> all.add(withoutCourtesy(each)));
    all.addAll(
        WakeQueues.beside(
            withoutCourtesy(SleepingLocks.composed(SleepingLocks.whole(RwsemClients.AnyCall.class)))
                .named("any-call")
                .tasks(Math.min(tasks, 2))
                .view(PartNames.ofPhases())
                .contract(contract)));
    return SchedulerScenarios.after(all, RwsemClients.Keeping.class, tasks);
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    WeakScenarios weak = new WeakScenarios(scenarios(tasks));
    List<Scenario> scenarios =
        new ArrayList<>(
            List.of(
                weak.get("any-call", 2, 1),
                weak.get("whole", 1).history(WeakScenarios.SHORT_HISTORY),
                SchedulerScenarios.permit(),
                WakeQueues.weak()));
    if (tasks >= 3) {
      Stream.of("capped-downgrade", "two-readers", "two-writers", "three-writers")
          .forEach(name -> scenarios.add(weak.get(name, 1)));
    }
    return scenarios;
  }

  private static Scenario composed(
      Class<? extends Workload> workload, String name, int tasks, Spec algorithm) {
    return withoutCourtesy(SleepingLocks.composed(scenario(workload, tasks)))
        .named(name)
        .algorithm(algorithm);
  }

  private static Scenario withoutCourtesy(Scenario scenario) {
    return scenario.standIn(Courtesy.class, NoCourtesy.class);
  }

  static Scenario scenario(Class<? extends Workload> workload, int tasks) {
    return SleepingLocks.whole(workload)
        .tasks(tasks)
        .callScoped(RwsemWaiter.class)
        .view(new RwsemView())
        .contract(Contracts.sharedLock().progress("StarvationFreeOnceAbortsStop", "CallsReturn"))
        .algorithm(algorithm(SchedulerModel.NO_CAP));
  }

  private static Spec algorithm(int maxBatch) {
    return Spec.of(Specs.module("rwsem/RwsemWitnesses"))
        .constant("None", "None")
        .constant("Readers", "Readers")
        .constant("SlowReaders", "SlowReaders")
        .constant("MaxBatch", String.valueOf(maxBatch))
        .invariants(
            "FlagsAgreeWithList",
            "OnlyFirstIsMarked",
            "IdleWordIsFree",
            "IdleTasksHoldNothing",
            "CountCoversHolders",
            "NobodySteals");
  }

  @Override
  public Code code() {
    Stream<Class<?>> inner =
        Stream.of(
            RwsemWords.class,
            Courtesy.class,
            RwsemSpinner.class,
            RwsemQueue.class,
            RwsemWaker.class,
            RwsemWaitList.class,
            RwsemWaiter.class,
            CountWord.class,
            RwsemOwner.class);
    return Code.named(
            Stream.concat(Stream.of(RwSemaphore.class.getNestMembers()), inner)
                .map(Class::getName)
                .toList())
        .alsoOrdered(WakeQueue.class)
        .excusing("CountWord.describe", "only traces use it")
        .excusingHandlers(Misuse.FULL_HEAP, "RwsemQueue.waitAsReader", "WriteLock.spin");
  }

  @Override
  public Optional<Path> proof() {
    return Specs.proof("rwsem/RwsemProof");
  }

  @Override
  public int weakTasks(Profile profile) {
    return profile.tasks - 1;
  }
}
