package dev.lockstep.suite.internal.futex.released;

import dev.lockstep.refinement.Scenario;
import dev.lockstep.suite.internal.NestedView;
import dev.lockstep.suite.internal.WeakScenarios;
import dev.lockstep.suite.internal.futex.PiCast;
import dev.lockstep.suite.internal.futex.PlainCast;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The scenarios of the futex that only stored traces name. */
public final class ReleasedFutex {
  private ReleasedFutex() {}

  public static List<Scenario> scenarios(int tasks) {
    int few = Math.min(tasks, 2);
    return List.of(
        PlainCast.plain("wake", WaitClients.Waking.class, tasks, 2),
        PlainCast.plain("requeue", WaitClients.Requeueing.class, 3, 2),
        PlainCast.plain("collision", WaitClients.Colliding.class, tasks, 1),
        PlainCast.plain("wake-op", WaitClients.Sharing.class, tasks, 2),
        new PiCast("any-call", PiLockClients.AnyCall.class, few, 1).endless().composed(),
        new PiCast("crossing", PiLockClients.Crossing.class, few, 2).composed(),
        new PiCast("signal", RequeueClients.Signal.class, few, 1).composed(),
        new PiCast("whole", RequeueClients.CollidingSignal.class, few, 1).whole(),
        new PiCast("contention", PiChains.Contention.class, 3, 1).composed(),
        new PiCast("chain", PiChains.Chain.class, 3, 2).composed(),
        new PiCast("bystander", PiChains.Bystander.class, 3, 3).composed(),
        new PiCast("theft", PiLockClients.Theft.class, 3, 1).composed(),
        new PiCast("last-chance", PiScripts.LastChance.class, 3, 1).composed(),
        new PiCast("orphan-theft", PiScripts.OrphanTheft.class, 4, 1).composed(),
        new PiCast("death", PiLockClients.Death.class, 3, 1).composed(),
        new PiCast("unlisted-death", PiLockClients.UnlistedDeath.class, 3, 1).unlisted().composed(),
        new PiCast("heir", PiLockClients.Heir.class, 3, 1).composed(),
        new PiCast("crowded", PiChains.Crowded.class, 3, 1).composed(),
        new PiCast("long-chain", PiChains.Lengthy.class, 4, 4).composed(),
        new PiCast("broadcast", RequeueClients.Broadcast.class, 3, 1).composed(),
        new PiCast("held-broadcast", RequeueClients.HeldBroadcast.class, 3, 1).composed(),
        new PiCast("proxy-theft", RequeueClients.ProxyTheft.class, 3, 1).composed(),
        new PiCast("dying-target", RequeueClients.DyingTarget.class, 3, 1).composed(),
        new PiCast("roll-back", RequeueClients.RollBack.class, 3, 2).composed(),
        new PiCast("loose-chain", PiChains.LooseChain.class, 3, 2).composed(),
        new PiCast("loose-long-chain", PiChains.LooseLengthy.class, 4, 4).composed(),
        new PiCast("ring", PiChains.Ring.class, 3, 3).composed(),
        new PiCast("more-crowded", PiChains.Crowded.class, tasks, 1).composed());
  }

  public static List<Scenario> weakScenarios(int tasks) {
    WeakScenarios weak = new WeakScenarios(scenarios(tasks), NestedView::observe);
    List<Scenario> scenarios =
        new ArrayList<>(
            List.of(
                PlainCast.weak("wake", WaitClients.Waking.class, tasks),
                PlainCast.weak("collision", WaitClients.Colliding.class, tasks),
                PlainCast.weak("requeue", WaitClients.Requeueing.class, tasks),
                PlainCast.weak("chase", WaitClients.Chasing.class, 3),
                weak.get("any-call", 2, 1),
                weak.get("whole", 1).history(WeakScenarios.SHORT_HISTORY)));
    Stream.of(
            "crossing",
            "signal",
            "broadcast",
            "roll-back",
            "crowded",
            "unlisted-death",
            "held-broadcast",
            "proxy-theft",
            "heir",
            "dying-target",
            "theft",
            "last-chance",
            "death",
            "chain",
            "contention")
        .forEach(name -> scenarios.add(weak.get(name, 1)));
    return scenarios;
  }
}
