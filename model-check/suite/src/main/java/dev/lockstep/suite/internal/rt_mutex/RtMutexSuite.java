package dev.lockstep.suite.internal.rt_mutex;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.RtMutex;
import dev.lockstep.locks.internal.rt_mutex.ChainWalk;
import dev.lockstep.locks.internal.rt_mutex.PiTask;
import dev.lockstep.locks.internal.rt_mutex.PriorityList;
import dev.lockstep.locks.internal.rt_mutex.RtLock;
import dev.lockstep.locks.internal.rt_mutex.RtSlowPath;
import dev.lockstep.locks.internal.rt_mutex.WaitChain;
import dev.lockstep.refinement.Code;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.SpecModel;
import dev.lockstep.suite.Contracts;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.NestedView;
import dev.lockstep.suite.internal.Specs;
import dev.lockstep.suite.internal.WeakScenarios;
import dev.lockstep.suite.internal.rt_mutex.released.ReleasedRtMutex;
import dev.lockstep.suite.internal.scheduler.SchedulerScenarios;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The checks of {@link RtMutex}. */
public final class RtMutexSuite implements Primitive {
  @Override
  public String name() {
    return "rt_mutex";
  }

  @Override
  public String summary() {
    return "RtMutex: the priority-inheriting lock, with its chain walk and deadlock detection";
  }

  @Override
  public List<SpecModel> models() {
    return List.of(
        Specs.model("rt_mutex/RtMutexPair").upTo(2),
        Specs.model("rt_mutex/RtMutexChain").exactly(3),
        Specs.model("rt_mutex/RtMutexBystander").exactly(3),
        Specs.model("rt_mutex/RtMutexWakeUps").upTo(2),
        Specs.model("rt_mutex/RtMutexInversion").exactly(4),
        Specs.model("rt_mutex/RtMutexLinux").upTo(2),
        Specs.model("rt_mutex/RtMutexCycle").exactly(3).deepOnly(),
        Specs.model("rt_mutex/RtMutexProgress").exactly(2));
  }

  @Override
  public List<Scenario> scenarios(int tasks) {
    int few = Math.min(tasks, 2);
    List<Scenario> scenarios = new ArrayList<>();
    scenarios.add(
        new Cast("discard", RtClients.Discarding.class, few, 2)
            .composed()
            .callScoped(RtLock.class)
            .callScoped(QSpinLock.class));
    scenarios.add(new Cast("misuse", RtClients.Misusing.class, few, 2).composed());
    scenarios.add(
        new Cast("minimal-misuse", RtClients.MinimalMisusing.class, few, 2).minimal().composed());
    scenarios.add(Scenario.of(Listing.class).named("priority-list").tasks(1));
    scenarios.addAll(RtLadder.rungs(tasks));
    return SchedulerScenarios.after(scenarios, RtClients.Keeping.class, tasks);
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    WeakScenarios weak = new WeakScenarios(scenarios(tasks), NestedView::observe);
    List<Scenario> scenarios =
        new ArrayList<>(
            List.of(weak.get("discard", 2), weak.get("misuse", 1), SchedulerScenarios.permit()));
    scenarios.addAll(RtLadder.weakRungs(tasks));
    return scenarios;
  }

  @Override
  public List<Scenario> retiredScenarios(int tasks, MemoryModel memory) {
    return memory == MemoryModel.WEAK
        ? ReleasedRtMutex.weakScenarios(tasks)
        : ReleasedRtMutex.scenarios(tasks);
  }

  @Override
  public List<Scenario> extraScenarios(int tasks) {
    List<Scenario> all = new ArrayList<>(Contracts.promises(RtMutex.class, tasks));
    all.addAll(RtLadder.onMachines(tasks));
    return all;
  }

  /** For random runs. It is too large to explore. */
  public static Scenario crowd() {
    return new Cast("crowd", RtClients.Crowd.class, 8, 4).composed();
  }

  @Override
  public Code code() {
    String futex = "only the futex uses it";
    return Code.of(
            RtMutex.class,
            RtLock.class,
            RtSlowPath.class,
            ChainWalk.class,
            WaitChain.class,
            PiTask.class,
            PriorityList.class)
        .reaching(ChainWalk.Exit.class)
        .excusing("RtLock.<init>", futex)
        .excusing("RtLock.abandon", futex)
        .excusing("ChainWalk.walkInReserve", Misuse.FULL_HEAP)
        .excusing("RtSlowPath.refuseUnconfirmed", Misuse.FULL_HEAP)
        .excusing("RtWaiter.throwIfAny", Misuse.FULL_HEAP)
        .excusingHandlers(Misuse.FULL_HEAP, "RtSlowPath.start", "ChainWalk.walk");
  }

  @Override
  public Optional<Path> proof() {
    return Specs.proof("rt_mutex/RtMutexProof");
  }

  @Override
  public int weakTasks(Profile profile) {
    return profile.tasks - 1;
  }
}
