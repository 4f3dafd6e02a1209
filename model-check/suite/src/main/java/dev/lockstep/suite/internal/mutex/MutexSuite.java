package dev.lockstep.suite.internal.mutex;

import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.Mutex;
import dev.lockstep.locks.internal.mutex.MutexWaitList;
import dev.lockstep.locks.internal.mutex.MutexWaiter;
import dev.lockstep.locks.internal.mutex.OwnerWord;
import dev.lockstep.locks.internal.scheduler.Interrupts;
import dev.lockstep.refinement.Code;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.refinement.SpecModel;
import dev.lockstep.suite.Contracts;
import dev.lockstep.suite.internal.SleepingLocks;
import dev.lockstep.suite.internal.Specs;
import dev.lockstep.suite.internal.WeakScenarios;
import dev.lockstep.suite.internal.machine.Machines;
import dev.lockstep.suite.internal.scheduler.SchedulerScenarios;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The checks of {@link Mutex}. */
public final class MutexSuite implements Primitive {
  @Override
  public String name() {
    return "mutex";
  }

  @Override
  public String summary() {
    return "Mutex: the sleeping lock, with optimistic spinning and hand-off";
  }

  @Override
  public List<SpecModel> models() {
    return List.of(
        Specs.model("mutex/MutexSafety"),
        Specs.model("mutex/MutexProgress").upTo(3),
        Specs.model("mutex/MutexWakeUps").upTo(2));
  }

  @Override
  public List<Scenario> scenarios(int tasks) {
    Spec witnessed =
        algorithm()
            .witnesses(
                2,
                "Stolen",
                "WakeUpSpared",
                "HandOffAsked",
                "HandedOff",
                "PickedUp",
                "HandOffCancelled")
            .witnesses(3, "HandOffInherited", "MiddleWaiterLeft");
    int few = Math.min(tasks, 2);
    return List.of(
        SleepingLocks.composed(scenario(MutexClients.Impatient.class))
            .named("contention")
            .tasks(tasks)
            .algorithm(witnessed),
        SleepingLocks.composed(scenario(MutexClients.AnyCall.class)).named("any-call").tasks(few),
        SleepingLocks.composed(scenario(MutexClients.AsLinux.class))
            .named("every-unlock-wakes")
            .tasks(tasks)
            .algorithm(algorithm("{\"every unlock wakes\"}")),
        scenario(MutexClients.Impatient.class)
            .named("whole")
            .tasks(few)
            .contract(Contracts.exclusiveLock()),
        scenario(MutexClients.Misusing.class)
            .named("misuse")
            .tasks(few)
            .contract(Contracts.exclusiveLock()));
  }

  @Override
  public List<Scenario> extraScenarios(int tasks) {
    List<Scenario> all = new ArrayList<>(Contracts.promises(Mutex.class, tasks));
    all.add(
        Machines.onOneCpu(
            MutexClients.AnyCall.class,
            Contracts.exclusiveLock().progress("StarvationFree", "CallsReturn"),
            tasks));
    return SchedulerScenarios.after(all, MutexClients.Keeping.class, tasks);
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    WeakScenarios weak = new WeakScenarios(scenarios(tasks));
    return List.of(
        weak.get("any-call", 2),
        weak.get("whole", 2, 1).history(WeakScenarios.SHORT_HISTORY),
        weak.get("contention", 2, 1),
        SchedulerScenarios.permit());
  }

  static Scenario scenario(Class<? extends Workload> workload) {
    return SleepingLocks.whole(workload)
        .callScoped(MutexWaiter.class)
        .view(new MutexView())
        .contract(Contracts.exclusiveLock().progress("StarvationFree", "CallsReturn"))
        .algorithm(algorithm());
  }

  private static Spec algorithm() {
    return algorithm("{}");
  }

  private static Spec algorithm(String linux) {
    return Spec.of(Specs.module("mutex/MutexWitnesses"))
        .constant("None", "None")
        .constant("Linux", linux)
        .invariants("FlagsAgreeWithList", "IdleWordIsFree", "IdleTasksHoldNothing", "NobodySteals");
  }

  @Override
  public Code code() {
    return Code.of(Mutex.class, OwnerWord.class, MutexWaitList.class, Interrupts.class)
        .excusing("OwnerWord.describe", "only traces use it")
        .excusing("MutexWaitList.addBefore", "only ww_mutex uses it");
  }

  @Override
  public Optional<Path> proof() {
    return Specs.proof("mutex/MutexProof");
  }

  @Override
  public int weakTasks(Profile profile) {
    return profile.tasks - 1;
  }
}
