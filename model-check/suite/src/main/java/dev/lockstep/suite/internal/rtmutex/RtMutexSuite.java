package dev.lockstep.suite.internal.rtmutex;

import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.RtMutex;
import dev.lockstep.locks.internal.PriorityList;
import dev.lockstep.locks.internal.rt.ChainWalk;
import dev.lockstep.locks.internal.rt.PiTask;
import dev.lockstep.locks.internal.rt.RtLock;
import dev.lockstep.locks.internal.rt.RtSlowPath;
import dev.lockstep.locks.internal.rt.WaitChain;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.suite.internal.NestedView;
import dev.lockstep.suite.internal.Primitive;
import dev.lockstep.suite.internal.Profile;
import dev.lockstep.suite.internal.SpecModel;
import dev.lockstep.suite.internal.WeakScenarios;
import dev.lockstep.suite.internal.own.PromiseScenarios;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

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
        SpecModel.of("rt_mutex/RtMutexPair").upTo(2),
        SpecModel.of("rt_mutex/RtMutexChain").exactly(3),
        SpecModel.of("rt_mutex/RtMutexBystander").exactly(3),
        SpecModel.of("rt_mutex/RtMutexCycle").exactly(3).deepOnly(),
        SpecModel.of("rt_mutex/RtMutexProgress").exactly(2));
  }

  @Override
  public List<Scenario> scenarios(int tasks) {
    int few = Math.min(tasks, 2);
    List<Scenario> scenarios = new ArrayList<>();
    scenarios.add(
        new Cast("any-call", RtClients.AnyCall.class, few, 2)
            .witnesses(2, "Refused", "TwoRefused", "SafeUnlock")
            .composed());
    scenarios.add(
        new Cast("discard", RtInsiders.Discarding.class, few, 2)
            .composed()
            .callScoped(RtLock.class)
            .callScoped(QSpinLock.class));
    scenarios.add(new Cast("misuse", RtClients.Misusing.class, few, 2).composed());
    scenarios.add(
        new Cast("minimal-misuse", RtClients.MinimalMisusing.class, few, 2).minimal().composed());
    scenarios.add(new Cast("whole", RtClients.Crossing.class, few, 2).whole());
    if (tasks >= 3) {
      scenarios.addAll(ofThree());
      scenarios.add(
          new Cast("ring", RtChains.Ring.class, tasks, tasks)
              .witnesses(3, "TwoRefused")
              .composed());
      scenarios.addAll(ofFour());
    }
    if (tasks >= Profile.DEEP.tasks) {
      scenarios.add(new Cast("free-cycle", RtClients.Cycle.class, 3, 2).composed());
      scenarios.add(new Cast("free-ring", RtClients.Ring.class, 3, 3).composed());
      scenarios.add(new Cast("free-chain", RtClients.OpenRing.class, tasks, tasks).composed());
    }
    return scenarios;
  }

  @Override
  public List<Scenario> promiseScenarios(int tasks) {
    return PromiseScenarios.ofLibrary(RtMutex.class, false, tasks);
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    WeakScenarios weak = new WeakScenarios(scenarios(tasks), NestedView::observe);
    List<Scenario> scenarios =
        new ArrayList<>(
            List.of(
                weak.get("discard", 2),
                weak.get("misuse", 1),
                weak.get("any-call", 2, 1),
                weak.get("whole", 1).history(WeakScenarios.SHORT_HISTORY)));
    if (tasks >= 3) {
      scenarios.add(weak.get("contention", 2, 1));
      scenarios.add(weak.get("equals", 2, 1));
      Stream.of(
              "chain",
              "cycle",
              "bystander",
              "ring",
              "long-chain",
              "boosted-ring",
              "moving-chain",
              "released-origin",
              "crumbling-chain")
          .forEach(name -> scenarios.add(weak.get(name, 1)));
    }
    return scenarios;
  }

  private static List<Scenario> ofThree() {
    return List.of(
        new Cast("equals", RtClients.Equals.class, 3, 2)
            .starvationFree()
            .witnesses(3, "EqualsQueued")
            .composed(),
        new Cast("contention", RtClients.Contention.class, 3, 2)
            .minimal()
            .witnesses(3, "Stolen", "OwnerlessRequeue", "BlockedTaskChanged")
            .composed(),
        new Cast("chain", RtClients.Chain.class, 3, 2)
            .minimal()
            .witnesses(3, "BoostedThroughTwo", "DeboostedByWalk")
            .composed(),
        new Cast("cycle", RtChains.Cycle.class, 3, 2).witnesses(3, "CycleBehindTop").composed(),
        new Cast("bystander", RtChains.Bystander.class, 3, 3)
            .witnesses(3, "WaitsOnOthersCycle", "WaitsBeforeOthersCycle")
            .composed(),
        new Cast("proxy", RtInsiders.Proxying.class, 3, 2)
            .witnesses(3, "ProxyTook", "ProxyRolledBack")
            .composed());
  }

  private static List<Scenario> ofFour() {
    return List.of(
        new Cast("long-chain", RtChains.Lengthy.class, 4, 4)
            .witnesses(4, "BoostedThroughThree")
            .composed(),
        new Cast("moving-chain", RtChains.Moving.class, 4, 4).composed(),
        new Cast("released-origin", RtChains.Released.class, 4, 3).composed(),
        new Cast("crumbling-chain", RtChains.Crumbling.class, 4, 4).composed(),
        new Cast("boosted-ring", RtChains.BoostedRing.class, 4, 3).composed(),
        new Cast("too-long", RtChains.TooLong.class, 4, 4)
            .maxDepth(1)
            .witnesses(4, "Refused")
            .composed(),
        new Cast("forked-chain", RtChains.Forked.class, 4, 3).minimal().composed());
  }

  /** For random runs. It is too large to explore. */
  public static Scenario crowd() {
    return new Cast("crowd", RtClients.Crowd.class, 8, 4).composed();
  }

  @Override
  public List<Class<?>> algorithmClasses() {
    return List.of(
        RtMutex.class,
        RtLock.class,
        RtSlowPath.class,
        ChainWalk.class,
        WaitChain.class,
        PiTask.class,
        PriorityList.class);
  }

  @Override
  public List<Class<? extends Enum<?>>> cases() {
    return List.of(ChainWalk.Exit.class);
  }

  @Override
  public Map<String, String> excused() {
    String futex = "only the futex uses it";
    String message = "only an exception's message uses it";
    return Map.of(
        "RtLock.<init>",
        futex,
        "RtLock.abandon",
        futex,
        "PriorityList.contains",
        futex,
        "WaitChain.forEachBackwards",
        message,
        "WaitChain.lastAwaited",
        message);
  }
}
