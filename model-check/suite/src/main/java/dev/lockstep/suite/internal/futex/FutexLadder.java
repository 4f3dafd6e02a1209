package dev.lockstep.suite.internal.futex;

import static dev.lockstep.suite.internal.Move.ABORTABLE;
import static dev.lockstep.suite.internal.Move.ARGUMENTS;
import static dev.lockstep.suite.internal.Move.BITSET;
import static dev.lockstep.suite.internal.Move.EXIT;
import static dev.lockstep.suite.internal.Move.FAST_PATH;
import static dev.lockstep.suite.internal.Move.LOCK;
import static dev.lockstep.suite.internal.Move.PRIORITY;
import static dev.lockstep.suite.internal.Move.PROXY;
import static dev.lockstep.suite.internal.Move.REQUEUE;
import static dev.lockstep.suite.internal.Move.TIMED;
import static dev.lockstep.suite.internal.Move.TRY;
import static dev.lockstep.suite.internal.Move.WAKE_OP;
import static dev.lockstep.suite.internal.Rung.ENDLESS;
import static dev.lockstep.suite.internal.Rung.free;
import static dev.lockstep.suite.internal.Rung.staged;
import static dev.lockstep.suite.internal.Rung.stalled;

import dev.lockstep.locks.Mutex;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.suite.internal.NestedView;
import dev.lockstep.suite.internal.Rung;
import dev.lockstep.suite.internal.WeakScenarios;
import dev.lockstep.suite.internal.scheduler.YieldingLock;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The general scenarios of the futex, smallest first. The more tasks and locks, the shorter a run.
 */
final class FutexLadder {
  private FutexLadder() {}

  static List<Scenario> rungs(int tasks) {
    List<Scenario> rungs = new ArrayList<>(ofTwo(Math.min(tasks, 2)));
    if (tasks >= Profile.QUICK.tasks) {
      rungs.addAll(quick());
    }
    if (tasks >= Profile.DEEP.tasks) {
      rungs.addAll(deep(tasks));
    }
    return rungs;
  }

  private static List<Scenario> ofTwo(int tasks) {
    return List.of(
        PlainCast.of(staged(tasks, 1, 3, ABORTABLE, TIMED, BITSET)),
        PlainCast.of(staged(tasks, 2, 3, ABORTABLE, REQUEUE, WAKE_OP)),
        PiCast.of(free(tasks, 1, ENDLESS, LOCK, TRY, ABORTABLE, TIMED, EXIT, FAST_PATH))
            .witnesses(2, "LeaverDropped", "WaiterInherited", "NewcomerInherited")
            .composed(),
        PiCast.of(staged(tasks, 1, 3, TRY, ABORTABLE, PROXY).priorities(2, 1))
            .witnesses(
                2,
                "RequeueIgnore",
                "RequeueInProgress",
                "RequeueWait",
                "RequeueDone",
                "RequeueLocked",
                "GaveUpAfterRequeue",
                "ThiefFixedOwner",
                "LoserFixedOwner")
            .composed(),
        PiCast.of(staged(tasks, 2, 2, ABORTABLE, EXIT)).witnesses(2, "Refused").composed(),
        whole(tasks),
        yielding(staged(tasks, 1, 3, ABORTABLE, PROXY, EXIT)));
  }

  private static Scenario yielding(Rung rung) {
    return rung.yielding(PiRungClient.class, "pi-")
        .standIn(Mutex.class, YieldingLock.OfMutex.class);
  }

  private static List<Scenario> quick() {
    return List.of(
        PlainCast.of(
            staged(3, 1, 2, ABORTABLE, BITSET).waiters(1),
            "WakeSkippedLock",
            "WakeBeatGivingUp",
            "HeadPassedOver"),
        PlainCast.of(
            staged(3, 2, 1, REQUEUE, WAKE_OP, ARGUMENTS)
                .priorities(2, 1)
                .inAnyOrder()
                .waiters(2)
                .colliding()),
        PlainCast.of(staged(3, 2, 2, ABORTABLE, REQUEUE, WAKE_OP).waiters(1), "MovedWhileLeaving"),
        PiCast.of(free(3, 1, 4, LOCK, EXIT)).composed(),
        PiCast.of(staged(3, 1, 2, TRY, ABORTABLE, PROXY, EXIT).priorities(2, 1).waiters(1))
            .witnesses(3, "ProxyStole", "TwoStates")
            .composed(),
        PiCast.of(staged(3, 1, 2, ABORTABLE, EXIT).waiters(1).unlisted()).composed(),
        PiCast.of(staged(3, 1, 3, ABORTABLE, PROXY).priorities(2, 1).waiters(2).called("requeue"))
            .composed(),
        PiCast.of(staged(3, 1, 4, ABORTABLE, PRIORITY).priorities(3, 0).waiters(2))
            .witnesses(3, "LastChanceTaken")
            .composed(),
        yielding(staged(3, 1, 3, ABORTABLE, PRIORITY).priorities(2, 0).waiters(2)),
        PiCast.of(staged(3, 3, 2, LOCK).waiters(1))
            .witnesses(3, "WaitsBehindOthersCycle")
            .composed(),
        PiCast.of(staged(3, 2, 2, ABORTABLE, PROXY).waiters(2).called("requeue"))
            .witnesses(3, "RolledBack", "RolledBackWhileAwake", "RequeuerRefused")
            .composed(),
        PiCast.of(stalled(4, 1, 4, TRY, ABORTABLE, PROXY, EXIT).priorities(2, 1).waiters(2))
            .byContract());
  }

  private static List<Scenario> deep(int tasks) {
    List<Scenario> rungs = new ArrayList<>();
    rungs.add(PlainCast.of(staged(2, 2, 2, ABORTABLE, REQUEUE, WAKE_OP, ARGUMENTS).waiters(1)));
    rungs.add(
        PlainCast.of(staged(tasks, 2, 1, ABORTABLE, REQUEUE, WAKE_OP, BITSET).waiters(tasks - 1)));
    Stream.of(
            free(2, 2, 4, LOCK, TRY, ABORTABLE, FAST_PATH),
            staged(2, 2, 2, ABORTABLE, PROXY, EXIT).priorities(2, 1).called("requeue"),
            staged(3, 1, 3, ABORTABLE, EXIT).priorities(2, 1).waiters(1),
            staged(3, 2, 2, ABORTABLE, PRIORITY).priorities(2, 0).waiters(2).called("priorities"),
            staged(tasks, 1, 2, ABORTABLE, PROXY, EXIT).waiters(tasks - 1),
            staged(4, 3, 1, LOCK, PROXY).waiters(3))
        .forEach(rung -> rungs.add(PiCast.of(rung).composed()));
    return rungs;
  }

  static List<Scenario> weakRungs(int tasks) {
    int few = Math.min(tasks, 2);
    List<Scenario> rungs = new ArrayList<>();
    rungs.add(PlainCast.weak(staged(few, 2, 2, ABORTABLE, REQUEUE, WAKE_OP)));
    // A requeue and a wake of another task's waiter take three tasks, whatever the profile.
    rungs.add(PlainCast.weak(staged(3, 2, 1, REQUEUE, WAKE_OP).waiters(1)));
    List<Rung> sizes =
        new ArrayList<>(
            List.of(
                free(few, 1, 3, LOCK, TRY, ABORTABLE, EXIT, FAST_PATH),
                staged(few, 1, 2, TRY, ABORTABLE, PROXY, EXIT).priorities(2, 1),
                staged(few, 2, 2, LOCK)));
    if (tasks >= 3) {
      rungs.add(PlainCast.weak(staged(3, 2, 2, ABORTABLE, REQUEUE).waiters(2)));
      sizes.add(staged(3, 1, 2, ABORTABLE, PROXY, EXIT).priorities(2, 1).waiters(2));
      sizes.add(staged(3, 2, 1, ABORTABLE, PROXY, PRIORITY).priorities(2, 0).waiters(2));
      sizes.add(stalled(3, 1, 4, ABORTABLE, PRIORITY).anyStalls().priorities(3, 0).waiters(2));
    }
    WeakScenarios weak = new WeakScenarios(List.of(), NestedView::observe);
    sizes.forEach(rung -> rungs.add(weak.of(PiCast.of(rung).composed())));
    rungs.add(weak.of(whole(few)).history(WeakScenarios.SHORT_HISTORY));
    return rungs;
  }

  /** With real spinlocks. */
  private static Scenario whole(int tasks) {
    return PiCast.of(staged(tasks, 1, 2, ABORTABLE, TIMED, PROXY).colliding().called("whole"))
        .whole();
  }
}
