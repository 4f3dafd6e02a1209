package dev.lockstep.suite.internal.rt_mutex;

import static dev.lockstep.suite.internal.Move.ABORTABLE;
import static dev.lockstep.suite.internal.Move.DOUBT;
import static dev.lockstep.suite.internal.Move.LOCK;
import static dev.lockstep.suite.internal.Move.PRIORITY;
import static dev.lockstep.suite.internal.Move.PROXY;
import static dev.lockstep.suite.internal.Move.RELOCK;
import static dev.lockstep.suite.internal.Move.TIMED;
import static dev.lockstep.suite.internal.Move.TRY;
import static dev.lockstep.suite.internal.Move.WORK;
import static dev.lockstep.suite.internal.Rung.ENDLESS;
import static dev.lockstep.suite.internal.Rung.free;
import static dev.lockstep.suite.internal.Rung.staged;
import static dev.lockstep.suite.internal.Rung.stalled;

import dev.lockstep.explorer.Machine;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.suite.internal.NestedView;
import dev.lockstep.suite.internal.Rung;
import dev.lockstep.suite.internal.SleepingLocks;
import dev.lockstep.suite.internal.WeakScenarios;
import dev.lockstep.suite.internal.machine.Inversion;
import dev.lockstep.suite.internal.machine.Machines;
import java.util.ArrayList;
import java.util.List;

/**
 * The general scenarios of rt_mutex, smallest first. The more tasks and locks, the shorter a run.
 */
final class RtLadder {
  private RtLadder() {}

  static List<Scenario> rungs(int tasks) {
    List<Scenario> rungs = new ArrayList<>(ofTwo(Math.min(tasks, 2)));
    if (tasks >= Profile.QUICK.tasks) {
      rungs.addAll(quick());
    }
    if (tasks >= Profile.DEEP.tasks) {
      deep(tasks).forEach(rung -> rungs.add(Cast.of(rung).composed()));
      rungs.add(Cast.of(stalled(4, 4, 3, ABORTABLE).waiters(2)).byContract());
    }
    return rungs;
  }

  /** The rungs of bounded inversion. A chain and a task of middle priority take four tasks. */
  static List<Scenario> onMachines(int tasks) {
    if (tasks < Profile.QUICK.tasks) {
      return List.of(on(Machines.ONE_CPU, free(tasks, 2, 4, LOCK, TRY, ABORTABLE, WORK)));
    }
    List<Scenario> rungs =
        new ArrayList<>(
            List.of(
                on(Machines.ONE_CPU, free(3, 1, ENDLESS, LOCK, TRY, ABORTABLE, WORK)),
                on(
                    Machines.ONE_CPU,
                    free(3, 1, 4, LOCK, PRIORITY).withWorker().called("priorities")),
                on(Machines.ONE_CPU, free(4, 2, 4, ABORTABLE).withWorker()),
                on(Machines.ONE_CPU, free(4, 2, 4, LOCK).minimal().withWorker()),
                on(Machines.TWO_CPUS, free(4, 1, 4, LOCK, WORK))));
    if (tasks >= Profile.DEEP.tasks) {
      rungs.add(on(Machines.ONE_CPU, free(3, 2, 4, ABORTABLE, PRIORITY, WORK)));
      rungs.add(on(Machines.ONE_CPU, free(4, 2, 5, LOCK, ABORTABLE, WORK)));
    }
    return rungs;
  }

  static Scenario on(Machine machine, Rung rung) {
    return Inversion.of(
        machine, rung, "", SleepingLocks.whole(RtRungClient.class), (heap, task) -> false);
  }

  private static List<Scenario> ofTwo(int tasks) {
    return List.of(
        Cast.of(
                free(tasks, 1, ENDLESS, LOCK, TRY, ABORTABLE, TIMED, RELOCK, PRIORITY)
                    .priorities(2, 0))
            .witnesses(2, "BlockedTaskChanged")
            .composed(),
        Cast.of(staged(tasks, 2, 2, TRY, ABORTABLE, RELOCK, PRIORITY).priorities(2, 1))
            .witnesses(2, "Refused", "TwoRefused")
            .composed(),
        Cast.of(staged(tasks, 2, 2, ABORTABLE, RELOCK, PROXY).priorities(2, 1).called("proxy"))
            .witnesses(2, "ProxyTook")
            .composed(),
        Cast.of(free(tasks, 2, 4, LOCK, TRY, ABORTABLE)).witnesses(2, "SafeUnlock").composed(),
        Cast.of(free(tasks, 2, ENDLESS, LOCK, TRY, ABORTABLE, PRIORITY).priorities(2, 0).minimal())
            .composed(),
        Cast.of(free(tasks, 2, 4, ABORTABLE).called("whole")).whole(),
        staged(tasks, 2, 2, ABORTABLE, PRIORITY).priorities(2, 0).yielding(RtRungClient.class, ""));
  }

  private static List<Scenario> quick() {
    return List.of(
        Cast.of(free(3, 1, ENDLESS, LOCK, TRY, ABORTABLE))
            .starvationFree()
            .witnesses(3, "EqualsQueued")
            .composed(),
        Cast.of(staged(3, 1, 2, TRY, ABORTABLE, PRIORITY).priorities(3, 2).waiters(1))
            .witnesses(3, "Stolen", "OwnerlessRequeue")
            .composed(),
        Cast.of(staged(3, 1, 3, ABORTABLE, PROXY).waiters(2).called("proxy")).composed(),
        Cast.of(free(3, 2, 4, LOCK)).composed(),
        Cast.of(staged(3, 2, 2, ABORTABLE, PRIORITY).priorities(2, 1).waiters(1))
            .witnesses(
                3, "BoostedThroughTwo", "DeboostedByWalk", "CycleBehindTop", "WaitsOnOthersCycle")
            .composed(),
        Cast.of(staged(3, 2, 2, ABORTABLE, PROXY).waiters(2).called("proxy"))
            .witnesses(3, "ProxyRolledBack")
            .composed(),
        Cast.of(staged(3, 3, 2, LOCK).waiters(1)).witnesses(3, "WaitsBeforeOthersCycle").composed(),
        Cast.of(staged(3, 2, 1, ABORTABLE, DOUBT).depth(1).called("doubt")).byContract(),
        Cast.of(staged(3, 3, 3, ABORTABLE, DOUBT).waiters(1).called("doubt")).byContract(),
        Cast.of(staged(4, 2, 1, LOCK).priorities(2, 1).waiters(1).minimal()).composed(),
        Cast.of(staged(4, 3, 1, LOCK).waiters(2).depth(1)).witnesses(4, "Refused").composed(),
        Cast.of(staged(4, 3, 1, ABORTABLE, PRIORITY).priorities(2, 1).waiters(3).minimal())
            .witnesses(4, "BoostedThroughThree")
            .composed(),
        Cast.of(staged(4, 3, 2, LOCK, PRIORITY).priorities(2, 0).waiters(2)).composed(),
        Cast.of(stalled(3, 3, 3, ABORTABLE).waiters(1)).composed(),
        Cast.of(stalled(4, 4, 3, ABORTABLE).waiters(2).chained()).byContract(),
        Cast.of(stalled(4, 4, 5, LOCK).waiters(2).chained()).byContract());
  }

  private static List<Rung> deep(int tasks) {
    return List.of(
        free(2, 2, 6, LOCK, TRY, ABORTABLE, PRIORITY).priorities(2, 0),
        free(3, 1, ENDLESS, LOCK, TRY, ABORTABLE, PRIORITY).priorities(2, 0).called("priorities"),
        staged(3, 2, 2, LOCK, PROXY).priorities(2, 1).called("proxy-priorities"),
        staged(3, 3, 3, ABORTABLE).waiters(2),
        staged(tasks, 1, 2, ABORTABLE, PRIORITY).priorities(2, 1).waiters(tasks - 1),
        staged(4, 4, 1, LOCK).priorities(2, 1).waiters(3));
  }

  static List<Scenario> weakRungs(int tasks) {
    int few = Math.min(tasks, 2);
    List<Rung> sizes =
        new ArrayList<>(
            List.of(
                free(few, 2, 4, LOCK, TRY, ABORTABLE),
                staged(few, 2, 2, TRY, ABORTABLE, RELOCK, PRIORITY).priorities(2, 1)));
    if (tasks >= 3) {
      sizes.add(free(3, 1, 3, TRY, ABORTABLE));
      sizes.add(staged(3, 1, 2, TRY, ABORTABLE, PRIORITY).priorities(2, 1).waiters(1));
      sizes.add(staged(3, 2, 2, ABORTABLE).priorities(2, 1).waiters(1));
      sizes.add(staged(4, 3, 1, ABORTABLE, PRIORITY).priorities(2, 0).waiters(3));
      sizes.add(stalled(3, 3, 3, ABORTABLE).waiters(1));
      sizes.add(stalled(4, 4, 3, ABORTABLE).waiters(2).chained());
    }
    WeakScenarios weak = new WeakScenarios(List.of(), NestedView::observe);
    List<Scenario> rungs = new ArrayList<>();
    sizes.forEach(rung -> rungs.add(weak.of(Cast.of(rung).composed())));
    rungs.add(
        weak.of(Cast.of(free(few, 2, tasks < 3 ? 3 : 4, LOCK).called("whole")).whole())
            .history(WeakScenarios.SHORT_HISTORY));
    return rungs;
  }
}
