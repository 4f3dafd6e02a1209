package dev.lockstep.suite.internal.rt_mutex.released;

import dev.lockstep.refinement.Scenario;
import dev.lockstep.suite.internal.NestedView;
import dev.lockstep.suite.internal.WeakScenarios;
import dev.lockstep.suite.internal.rt_mutex.Cast;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The scenarios of rt_mutex that only stored traces name. */
public final class ReleasedRtMutex {
  private ReleasedRtMutex() {}

  public static List<Scenario> scenarios(int tasks) {
    int few = Math.min(tasks, 2);
    return List.of(
        new Cast("any-call", FreeScripts.AnyCall.class, few, 2).composed(),
        new Cast("whole", FreeScripts.Crossing.class, few, 2).whole(),
        new Cast("equals", FreeScripts.Equals.class, 3, 2).starvationFree().composed(),
        new Cast("contention", FreeScripts.Contention.class, 3, 2).minimal().composed(),
        new Cast("chain", FreeScripts.Chain.class, 3, 2).minimal().composed(),
        new Cast("cycle", RtChains.Cycle.class, 3, 2).composed(),
        new Cast("bystander", RtChains.Bystander.class, 3, 3).composed(),
        new Cast("proxy", Proxying.class, 3, 2).composed(),
        new Cast("ring", RtChains.Ring.class, tasks, tasks).composed(),
        new Cast("long-chain", RtChains.Lengthy.class, 4, 4).composed(),
        new Cast("released-origin", RtChains.Released.class, 4, 3).composed(),
        new Cast("boosted-ring", RtChains.BoostedRing.class, 4, 3).composed(),
        new Cast("too-long", RtChains.TooLong.class, 4, 4).maxDepth(1).composed(),
        new Cast("forked-chain", RtChains.Forked.class, 4, 3).minimal().composed(),
        new Cast("moving-chain", RtScripts.Moving.class, 4, 4).composed(),
        new Cast("crumbling-chain", RtScripts.Crumbling.class, 4, 4).composed(),
        new Cast("free-cycle", FreeScripts.Cycle.class, 3, 2).composed(),
        new Cast("free-ring", FreeScripts.Ring.class, 3, 3).composed(),
        new Cast("free-chain", FreeScripts.OpenRing.class, tasks, tasks).composed());
  }

  public static List<Scenario> weakScenarios(int tasks) {
    WeakScenarios weak = new WeakScenarios(scenarios(tasks), NestedView::observe);
    List<Scenario> scenarios = new ArrayList<>();
    scenarios.add(weak.get("whole", 1).history(WeakScenarios.SHORT_HISTORY));
    Stream.of("any-call", "contention", "equals")
        .forEach(name -> scenarios.add(weak.get(name, 2, 1)));
    Stream.of(
            "chain",
            "cycle",
            "bystander",
            "ring",
            "long-chain",
            "boosted-ring",
            "released-origin",
            "moving-chain",
            "crumbling-chain")
        .forEach(name -> scenarios.add(weak.get(name, 1)));
    return scenarios;
  }
}
