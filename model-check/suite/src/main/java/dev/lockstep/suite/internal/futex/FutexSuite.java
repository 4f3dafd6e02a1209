package dev.lockstep.suite.internal.futex;

import static dev.lockstep.suite.internal.futex.PlainCast.bare;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.Futex;
import dev.lockstep.locks.PiMutex;
import dev.lockstep.locks.internal.futex.FutexBucket;
import dev.lockstep.locks.internal.futex.FutexExit;
import dev.lockstep.locks.internal.futex.FutexWaiter;
import dev.lockstep.locks.internal.futex.FutexWord;
import dev.lockstep.locks.internal.futex.PiClaim;
import dev.lockstep.locks.internal.futex.PiLock;
import dev.lockstep.locks.internal.futex.PiState;
import dev.lockstep.locks.internal.futex.PiUnlock;
import dev.lockstep.locks.internal.futex.PlainWait;
import dev.lockstep.locks.internal.futex.PlainWake;
import dev.lockstep.locks.internal.futex.RequeuePi;
import dev.lockstep.locks.internal.futex.RequeuePiWait;
import dev.lockstep.locks.internal.futex.RobustEntries;
import dev.lockstep.refinement.Code;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.SpecModel;
import dev.lockstep.suite.Contracts;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.Move;
import dev.lockstep.suite.internal.NestedClient;
import dev.lockstep.suite.internal.NestedView;
import dev.lockstep.suite.internal.PartNames;
import dev.lockstep.suite.internal.Rung;
import dev.lockstep.suite.internal.Specs;
import dev.lockstep.suite.internal.WakeQueues;
import dev.lockstep.suite.internal.WeakScenarios;
import dev.lockstep.suite.internal.futex.released.ReleasedFutex;
import dev.lockstep.suite.internal.scheduler.SchedulerScenarios;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The checks of {@link Futex} and {@link PiMutex}. They run on the real code of rt_mutex. */
public final class FutexSuite implements Primitive {
  @Override
  public String name() {
    return "futex";
  }

  @Override
  public List<String> aliases() {
    return List.of("futex_requeue_pi");
  }

  @Override
  public String summary() {
    return "Futex, PiMutex: wait and wake, PI locks, requeue-PI and robust lists";
  }

  @Override
  public List<SpecModel> models() {
    return List.of(
        Specs.model("futex/FutexWaitRoles").exactly(3),
        Specs.model("futex/FutexWaitProgress").exactly(2),
        Specs.model("futex/FutexWaitWakeUps").upTo(2),
        Specs.model("futex/FutexPiMachine").exactly(3),
        Specs.model("futex/FutexPiPair").upTo(2),
        Specs.model("futex/FutexPiCrossing").exactly(2),
        Specs.model("futex/FutexPiProgress").exactly(2),
        Specs.model("futex/FutexPiBystander").exactly(3).deepOnly(),
        Specs.model("futex/FutexPiTheft").exactly(3).deepOnly(),
        Specs.model("futex/FutexPiBroadcast").exactly(3).deepOnly());
  }

  @Override
  public List<Scenario> scenarios(int tasks) {
    int few = Math.min(tasks, 2);
    List<Scenario> scenarios = new ArrayList<>(FutexLadder.rungs(tasks));
    scenarios.add(ofPiMutex("owner-died", PiMutexClients.Fragile.class, few));
    scenarios.add(ofPiMutex("mutex-misuse", PiMutexClients.Misusing.class, few));
    scenarios.add(Endings.scenario());
    scenarios.add(bare("wake-ops", WakeOps.Arithmetic.class, 2));
    scenarios.add(bare("robust-list", Estate.class, 2));
    if (tasks >= 3) {
      scenarios.add(bare("wake-op-ordering", WakeOps.Ordering.class, 3));
      scenarios.add(bare("requeue-counts", RequeueCounts.class, 3));
      scenarios.add(bare("signals", PiMutexClients.Counting.class, 3));
      scenarios.add(ofPiMutex("condition", PiMutexClients.Relay.class, 3));
      scenarios.add(ofPiMutex("inheritance", PiMutexClients.Inheriting.class, 3));
      scenarios.add(bare("robust", RobustClient.class, 3));
      scenarios.add(bare("misuse", FutexMisuse.class, 3));
    }
    return SchedulerScenarios.after(scenarios, PiMutexClients.Keeping.class, tasks);
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    WeakScenarios weak = new WeakScenarios(scenarios(tasks), NestedView::observe);
    List<Scenario> scenarios = new ArrayList<>(FutexLadder.weakRungs(tasks));
    scenarios.add(SchedulerScenarios.permit());
    scenarios.add(WakeQueues.weak());
    Stream.of("mutex-misuse", "owner-died").forEach(name -> scenarios.add(weak.get(name, 1)));
    scenarios.add(
        weak.of(bare("robust", RobustClient.class, tasks)).history(WeakScenarios.SHORT_HISTORY));
    if (tasks >= 3) {
      scenarios.add(weak.get("inheritance", 1));
      scenarios.add(weak.get("condition").history(WeakScenarios.SHORT_HISTORY));
    }
    return scenarios;
  }

  @Override
  public List<Scenario> retiredScenarios(int tasks, MemoryModel memory) {
    return memory == MemoryModel.WEAK
        ? ReleasedFutex.weakScenarios(tasks)
        : ReleasedFutex.scenarios(tasks);
  }

  @Override
  public List<Scenario> extraScenarios(int tasks) {
    List<Scenario> all =
        new ArrayList<>(Contracts.promises(PiMutex.class, tasks, Contracts.Feature.CONDITIONS));
    all.addAll(FutexInheritance.scenarios(tasks));
    all.addAll(FutexMachines.scenarios(tasks));
    all.addAll(
        WakeQueues.beside(
            PlainCast.unrefined(
                Rung.staged(
                    Math.min(tasks, 2), 2, 3, Move.ABORTABLE, Move.REQUEUE, Move.WAKE_OP))));
    return all;
  }

  /** Its calls are made of several of the futex's, so it is held against the contract alone. */
  private static Scenario ofPiMutex(String name, Class<? extends Workload> workload, int tasks) {
    return bare(name, workload, tasks)
        .assumeTrylocksSucceed()
        .view(new PartNames(NestedView::observe))
        .contract(
            NestedView.contract(2, NestedClient.maxDepth(2))
                .progress("CallsReturn", "StarvationFree"));
  }

  /** For random runs. The contract's hidden state is shared, and too large for 8 tasks. */
  public static Scenario plainCrowd() {
    return bare("plain-crowd", Crowds.Plain.class, 8)
        .view(new WaitView())
        .algorithm(PlainCast.waitSpec(2));
  }

  /** For random runs. It is too large to explore. */
  public static Scenario piCrowd() {
    return new PiCast("pi-crowd", Crowds.Pi.class, 8, 2).endless().composed();
  }

  @Override
  public Code code() {
    return Code.of(
            FutexBucket.class,
            FutexWaiter.class,
            PlainWait.class,
            PlainWake.class,
            PiState.class,
            PiClaim.class,
            PiLock.class,
            PiUnlock.class,
            RequeuePi.class,
            RequeuePiWait.class,
            FutexExit.class,
            RobustEntries.class,
            Futex.class,
            PiMutex.class,
            new PiMutex().newCondition().getClass())
        .alsoOrdered(FutexWord.class)
        .excusing("PiCondition.awaitUntil", "it reads the wall clock, and then is a timed wait")
        .excusing("RequeuePi.settleWithoutState", Misuse.FULL_HEAP)
        .excusingHandlers(
            Misuse.FULL_HEAP,
            "FutexExit.exit",
            "PiClaim.newState",
            "PiLock.claim",
            "RequeuePi.requeue",
            "RequeuePi.run",
            "RequeuePi.claimFor",
            "RequeuePi.move");
  }

  @Override
  public Optional<Path> proof() {
    return Specs.proof("futex/FutexPiProof");
  }

  @Override
  public int weakTasks(Profile profile) {
    return profile.tasks - 1;
  }
}
