package dev.lockstep.suite.internal.futex;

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
import dev.lockstep.locks.internal.rt.RtWaiter;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.suite.internal.NestedClient;
import dev.lockstep.suite.internal.NestedView;
import dev.lockstep.suite.internal.Primitive;
import dev.lockstep.suite.internal.Profile;
import dev.lockstep.suite.internal.SleepingLocks;
import dev.lockstep.suite.internal.SpecModel;
import dev.lockstep.suite.internal.Specs;
import dev.lockstep.suite.internal.WeakScenarios;
import dev.lockstep.suite.internal.own.PromiseScenarios;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
        SpecModel.of("futex/FutexWaitRoles").exactly(3),
        SpecModel.of("futex/FutexWaitProgress").exactly(2),
        SpecModel.of("futex/FutexPiPair").upTo(2),
        SpecModel.of("futex/FutexPiCrossing").exactly(2),
        SpecModel.of("futex/FutexPiProgress").exactly(2),
        SpecModel.of("futex/FutexPiBystander").exactly(3).deepOnly(),
        SpecModel.of("futex/FutexPiTheft").exactly(3).deepOnly(),
        SpecModel.of("futex/FutexPiBroadcast").exactly(3).deepOnly());
  }

  @Override
  public List<Scenario> scenarios(int tasks) {
    int few = Math.min(tasks, 2);
    List<Scenario> scenarios = new ArrayList<>();
    scenarios.add(
        plain(
            "wake",
            WaitClients.Waking.class,
            tasks,
            2,
            "WakeSkippedLock",
            "WakeBeatGivingUp",
            "HeadPassedOver"));
    scenarios.add(
        new PiCast("any-call", PiLockClients.AnyCall.class, few, 1)
            .endless()
            .witnesses(2, "LeaverDropped", "WaiterInherited", "NewcomerInherited")
            .composed());
    scenarios.add(
        new PiCast("crossing", PiLockClients.Crossing.class, few, 2)
            .witnesses(2, "Refused")
            .composed());
    scenarios.add(
        new PiCast("signal", RequeueClients.Signal.class, few, 1)
            .witnesses(
                2,
                "RequeueIgnore",
                "RequeueInProgress",
                "RequeueWait",
                "RequeueDone",
                "RequeueLocked",
                "GaveUpAfterRequeue")
            .composed());
    scenarios.add(new PiCast("whole", RequeueClients.CollidingSignal.class, few, 1).whole());
    scenarios.add(ofPiMutex("owner-died", PiMutexClients.Fragile.class, few));
    scenarios.add(ofPiMutex("mutex-misuse", PiMutexClients.Misusing.class, few));
    if (tasks >= 3) {
      scenarios.add(ofPiMutex("condition", PiMutexClients.Relay.class, 3));
      scenarios.add(ofPiMutex("inheritance", PiMutexClients.Inheriting.class, 3));
      scenarios.add(bare("robust", RobustClient.class, 3));
      scenarios.add(bare("misuse", FutexMisuse.class, 3));
      scenarios.add(plain("requeue", WaitClients.Requeueing.class, 3, 2, "MovedWhileLeaving"));
      scenarios.add(plain("collision", WaitClients.Colliding.class, tasks, 1));
      scenarios.add(plain("wake-op", WaitClients.Sharing.class, tasks, 2));
      scenarios.addAll(ofLocking());
      scenarios.addAll(ofRequeueing());
    }
    if (tasks >= Profile.DEEP.tasks) {
      scenarios.add(new PiCast("loose-chain", PiChains.LooseChain.class, 3, 2).composed());
      scenarios.add(new PiCast("loose-long-chain", PiChains.LooseLengthy.class, 4, 4).composed());
      scenarios.add(new PiCast("ring", PiChains.Ring.class, 3, 3).composed());
      scenarios.add(new PiCast("more-crowded", PiChains.Crowded.class, tasks, 1).composed());
    }
    return scenarios;
  }

  /**
   * {@code WaitQueues} orders calls by when they happen, which means nothing between tasks that
   * have not synchronised. So the plain calls go without it, and a lost wake-up shows as a hang.
   */
  @Override
  public List<Scenario> promiseScenarios(int tasks) {
    return PromiseScenarios.ofLibrary(PiMutex.class, true, tasks);
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    WeakScenarios weak = new WeakScenarios(scenarios(tasks), NestedView::observe);
    List<Scenario> scenarios = new ArrayList<>();
    Stream.of(
            bare("wake", WaitClients.Waking.class, tasks),
            bare("collision", WaitClients.Colliding.class, tasks),
            bare("requeue", WaitClients.Requeueing.class, tasks),
            bare("chase", WaitClients.Chasing.class, 3))
        .forEach(scenario -> scenarios.add(weak.of(scenario.view(new WaitView()))));
    Stream.of("mutex-misuse", "crossing", "signal", "owner-died")
        .forEach(name -> scenarios.add(weak.get(name, 1)));
    scenarios.add(weak.get("any-call", 2, 1));
    scenarios.add(
        weak.of(bare("robust", RobustClient.class, tasks)).history(WeakScenarios.SHORT_HISTORY));
    scenarios.add(weak.get("whole", 1).history(WeakScenarios.SHORT_HISTORY));
    if (tasks >= 3) {
      Stream.of(
              "inheritance",
              "broadcast",
              "roll-back",
              "crowded",
              "unlisted-death",
              "held-broadcast",
              "proxy-theft",
              "heir",
              "dying-target",
              "last-chance",
              "theft",
              "death",
              "chain",
              "contention")
          .forEach(name -> scenarios.add(weak.get(name, 1)));
      scenarios.add(weak.get("condition").history(WeakScenarios.SHORT_HISTORY));
    }
    return scenarios;
  }

  private static List<Scenario> ofLocking() {
    return List.of(
        new PiCast("contention", PiChains.Contention.class, 3, 1).composed(),
        new PiCast("chain", PiChains.Chain.class, 3, 2).composed(),
        new PiCast("bystander", PiChains.Bystander.class, 3, 3)
            .witnesses(3, "WaitsBehindOthersCycle")
            .composed(),
        new PiCast("theft", PiLockClients.Theft.class, 3, 1)
            .witnesses(3, "ThiefFixedOwner", "LoserFixedOwner", "TwoStates")
            .composed(),
        new PiCast("last-chance", PiLockClients.LastChance.class, 3, 1)
            .witnesses(3, "LastChanceTaken")
            .composed(),
        new PiCast("death", PiLockClients.Death.class, 3, 1).composed(),
        new PiCast("unlisted-death", PiLockClients.UnlistedDeath.class, 3, 1).unlisted().composed(),
        new PiCast("heir", PiLockClients.Heir.class, 3, 1).composed());
  }

  private static List<Scenario> ofRequeueing() {
    return List.of(
        new PiCast("crowded", PiChains.Crowded.class, 3, 1).composed(),
        new PiCast("long-chain", PiChains.Lengthy.class, 4, 4).witnesses(4, "Refused").composed(),
        new PiCast("broadcast", RequeueClients.Broadcast.class, 3, 1).composed(),
        new PiCast("held-broadcast", RequeueClients.HeldBroadcast.class, 3, 1).composed(),
        new PiCast("proxy-theft", RequeueClients.ProxyTheft.class, 3, 1)
            .witnesses(3, "ProxyStole")
            .composed(),
        new PiCast("dying-target", RequeueClients.DyingTarget.class, 3, 1).composed(),
        new PiCast("roll-back", RequeueClients.RollBack.class, 3, 2)
            .witnesses(3, "RolledBack", "RolledBackWhileAwake", "RequeuerRefused")
            .composed(),
        new PiCast("orphan-theft", RequeueClients.OrphanTheft.class, 4, 1).composed());
  }

  private static Scenario plain(
      String name,
      Class<? extends WaitClient> workload,
      int tasks,
      int buckets,
      String... witnesses) {
    return bare(name, workload, tasks)
        .view(new WaitView())
        .contract(ofCalls("contracts/WaitQueues").progress("OtherCallsReturn"))
        .algorithm(waitSpec(buckets).witnesses(3, witnesses));
  }

  private static Spec waitSpec(int buckets) {
    return ofCalls("futex/FutexWaitProperties")
        .constant("None", "None")
        .constant("BucketCount", String.valueOf(buckets))
        .invariants("ChainsAreSound", "CountCoversChain")
        .progress("WokenWaitersReturn");
  }

  /** Its calls are made of several of the futex's, so it is held against the contract alone. */
  private static Scenario ofPiMutex(String name, Class<? extends Workload> workload, int tasks) {
    return bare(name, workload, tasks)
        .assumeTrylocksSucceed()
        .view(NestedView::observe)
        .contract(
            NestedView.contract(2, NestedClient.maxDepth(2))
                .progress("CallsReturn", "StarvationFree"));
  }

  /** With no spec yet: what the workload requires, races, lifetimes and hangs. */
  private static Scenario bare(String name, Class<? extends Workload> workload, int tasks) {
    return SleepingLocks.composed(SleepingLocks.whole(workload))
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

  /** For random runs. The contract's hidden state is shared, and too large for 8 tasks. */
  public static Scenario plainCrowd() {
    return bare("plain-crowd", WaitClients.Crowd.class, 8)
        .view(new WaitView())
        .algorithm(waitSpec(2));
  }

  /** For random runs. It is too large to explore. */
  public static Scenario piCrowd() {
    return new PiCast("pi-crowd", PiLockClients.Crowd.class, 8, 2).endless().composed();
  }

  @Override
  public List<Class<?>> algorithmClasses() {
    return List.of(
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
        new PiMutex().newCondition().getClass());
  }

  @Override
  public List<Class<?>> orderedClasses() {
    return Stream.concat(Stream.of(FutexWord.class), algorithmClasses().stream()).toList();
  }

  @Override
  public Map<String, String> excused() {
    return Map.of("PiCondition.awaitUntil", "it reads the wall clock, and then is a timed wait");
  }
}
