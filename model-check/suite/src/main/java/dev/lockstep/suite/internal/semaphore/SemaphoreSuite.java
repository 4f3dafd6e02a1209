package dev.lockstep.suite.internal.semaphore;

import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.CountingSemaphore;
import dev.lockstep.locks.internal.semaphore.SemaphoreWaiter;
import dev.lockstep.refinement.Code;
import dev.lockstep.refinement.Primitive;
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

/** The checks of {@link CountingSemaphore}. */
public final class SemaphoreSuite implements Primitive {
  @Override
  public String name() {
    return "semaphore";
  }

  @Override
  public String summary() {
    return "CountingSemaphore: permits that are handed to waiters in their order";
  }

  @Override
  public List<SpecModel> models() {
    return List.of(
        Specs.model("semaphore/SemaphoreSafety"),
        Specs.model("semaphore/SemaphoreProgress").upTo(3));
  }

  @Override
  public List<Scenario> scenarios(int tasks) {
    Spec ofOne =
        algorithm(1)
            .witnesses(2, "HandedOver", "WaiterLeft", "GrantBeatSignal", "TryYieldsToWaiter")
            .witnesses(2, "TakenPastTheSpinlock", "GivenPastTheSpinlock")
            .witnesses(3, "LaterWaiterLeft");
    return List.of(
        composed(SemaphoreClients.OnePermit.class, 1, "one-permit", tasks).algorithm(ofOne),
        composed(SemaphoreClients.TwoPermits.class, 2, "two-permits", tasks),
        composed(SemaphoreClients.Signalling.class, 0, "signalling", tasks)
            .contract(contract(0).progress("WaitersAreServed", "CallsReturn"))
            .algorithm(algorithm(0).witnesses(3, "TwoGranted"))
            .lettingWaitsLast()
            .limitedTo("at most " + SemaphoreClients.Signalling.MOST + " permits at once"),
        scenario(SemaphoreClients.OnePermit.class, 1)
            .named("whole")
            .tasks(Math.min(tasks, 2))
            .propertiesOf(algorithm(1)),
        SleepingLocks.whole(SemaphoreClients.Misusing.class).named("misuse").tasks(1));
  }

  @Override
  public List<Scenario> extraScenarios(int tasks) {
    // A permit has no owner, so a second acquisition rightly waits.
    List<Scenario> promises =
        Contracts.promises(SemaphoreLock.class, tasks).stream()
            .filter(each -> !each.name().equals("re-entry"))
            .toList();
    List<Scenario> all = new ArrayList<>(promises);
    all.add(
        Machines.onOneCpu(
                scenario(SemaphoreClients.OnePermit.class, 1), "one-cpu", Math.min(tasks, 3))
            .contract(contract(1).progress("StarvationFree", "CallsReturn")));
    return SchedulerScenarios.after(all, SemaphoreClients.Keeping.class, tasks);
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    WeakScenarios weak = new WeakScenarios(scenarios(tasks), SemaphoreView::calls);
    return List.of(
        weak.get("one-permit", 2, 1).history(WeakScenarios.SHORT_HISTORY),
        weak.get("two-permits", 1),
        weak.get("signalling", 2, 1).history(WeakScenarios.SHORT_HISTORY),
        weak.get("whole", 1).history(WeakScenarios.SHORT_HISTORY),
        SchedulerScenarios.permit());
  }

  private static Scenario composed(
      Class<? extends Workload> workload, int permits, String name, int tasks) {
    return SleepingLocks.composed(scenario(workload, permits))
        .named(name)
        .tasks(tasks)
        .contract(contract(permits).progress("StarvationFree", "CallsReturn"));
  }

  private static Scenario scenario(Class<? extends Workload> workload, int permits) {
    return SleepingLocks.whole(workload)
        .callScoped(SemaphoreWaiter.class)
        .view(new SemaphoreView())
        .contract(contract(permits))
        .algorithm(algorithm(permits));
  }

  private static Spec contract(int permits) {
    return Spec.of(Specs.module("contracts/Permits"))
        .constant("Initial", String.valueOf(permits))
        .invariants("NeverOverdrawn");
  }

  private static Spec algorithm(int permits) {
    return Spec.of(Specs.module("semaphore/SemaphoreWitnesses"))
        .constant("None", "None")
        .constant("Linux", "{}")
        .constant("Initial", String.valueOf(permits))
        .invariants("PermitsAreConserved", "NoPermitIsWithheld", "FirstInFirstOut");
  }

  @Override
  public Code code() {
    return Code.of(CountingSemaphore.class, SemaphoreWaiter.class);
  }

  @Override
  public Optional<Path> proof() {
    return Specs.proof("semaphore/SemaphoreProof");
  }
}
