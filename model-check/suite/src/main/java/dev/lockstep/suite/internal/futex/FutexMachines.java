package dev.lockstep.suite.internal.futex;

import static dev.lockstep.suite.internal.Move.ABORTABLE;
import static dev.lockstep.suite.internal.Move.EXIT;
import static dev.lockstep.suite.internal.Move.FAST_PATH;
import static dev.lockstep.suite.internal.Move.LOCK;
import static dev.lockstep.suite.internal.Move.PRIORITY;
import static dev.lockstep.suite.internal.Move.PROXY;
import static dev.lockstep.suite.internal.Move.TRY;
import static dev.lockstep.suite.internal.Move.WORK;
import static dev.lockstep.suite.internal.Rung.ENDLESS;
import static dev.lockstep.suite.internal.Rung.free;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.suite.internal.NestedView;
import dev.lockstep.suite.internal.PartNames;
import dev.lockstep.suite.internal.Rung;
import dev.lockstep.suite.internal.machine.Inversion;
import dev.lockstep.suite.internal.machine.Machines;
import java.util.ArrayList;
import java.util.List;

/** The PI futex on a machine: inversion is bounded, and no urgent task spins for ever. */
final class FutexMachines {
  private FutexMachines() {}

  static List<Scenario> scenarios(int tasks) {
    if (tasks < Profile.QUICK.tasks) {
      return List.of(exits(tasks));
    }
    List<Scenario> all = new ArrayList<>(quick());
    if (tasks >= Profile.DEEP.tasks) {
      all.add(inversion(free(3, 1, 4, ABORTABLE, PRIORITY, WORK)));
      all.add(
          inversion(free(4, 2, 5, LOCK, PROXY).withWorker().called("requeue")).lettingWaitsLast());
    }
    return all;
  }

  private static List<Scenario> quick() {
    return List.of(
        exits(3),
        inversion(free(3, 1, ENDLESS, LOCK, TRY, ABORTABLE, FAST_PATH, WORK)),
        inversion(free(3, 1, 4, LOCK, PRIORITY).withWorker().called("priorities")),
        inversion(free(4, 2, 4, LOCK).withWorker()),
        inversion(free(4, 1, 4, LOCK, PROXY).withWorker().called("requeue")).lettingWaitsLast());
  }

  /** Nothing is inherited through the wait for an exit, so nobody works here. */
  private static Scenario exits(int tasks) {
    Rung rung = free(tasks, 1, 4, LOCK, TRY, ABORTABLE, EXIT, FAST_PATH).priorities(tasks, 0);
    return Machines.onOneCpu(rung.fit(whole()), "pi-" + rung.name() + "-exit-one-cpu", tasks)
        .assumeTrylocksSucceed()
        .view(new PartNames(NestedView::observe))
        .contract(
            NestedView.contract(1, rung.maxDepth()).progress("CallsReturn", "StarvationFree"));
  }

  private static Scenario inversion(Rung rung) {
    return Inversion.of(Machines.ONE_CPU, rung, "pi-", whole(), FutexMachines::awaitsRequeue);
  }

  private static Scenario whole() {
    return PiCast.whole(PiRungClient.class);
  }

  /** Until it is requeued, it waits for a condition and for no lock. */
  static boolean awaitsRequeue(Snapshot heap, int task) {
    HeapObject waiter = NestedView.element(heap.workload(), "parts", task).reference("waiter");
    return waiter != null && waiter.reference("state") == null;
  }
}
