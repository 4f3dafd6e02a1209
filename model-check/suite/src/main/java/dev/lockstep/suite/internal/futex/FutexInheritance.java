package dev.lockstep.suite.internal.futex;

import static dev.lockstep.suite.internal.Move.ABORTABLE;
import static dev.lockstep.suite.internal.Move.PRIORITY;
import static dev.lockstep.suite.internal.Move.PROXY;
import static dev.lockstep.suite.internal.Rung.staged;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.explorer.Steps;
import dev.lockstep.locks.internal.rt_mutex.PiTask;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.refinement.View;
import dev.lockstep.suite.internal.NestedView;
import dev.lockstep.suite.internal.PartNames;
import dev.lockstep.suite.internal.Rung;
import dev.lockstep.suite.internal.SleepingLocks;
import dev.lockstep.suite.internal.Specs;
import dev.lockstep.suite.internal.TaskRecords;
import dev.lockstep.tla.ModelValue;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Holds the PI futex to the contract {@code Inheritance}, also through chains and requeues. */
final class FutexInheritance {
  private FutexInheritance() {}

  static List<Scenario> scenarios(int tasks) {
    Rung pair = staged(Math.min(tasks, 2), 1, 3, ABORTABLE, PROXY, PRIORITY).priorities(2, 1);
    if (tasks < Profile.QUICK.tasks) {
      return List.of(of(pair, spec()));
    }
    Rung chain = staged(3, 2, 1, ABORTABLE, PROXY, PRIORITY).priorities(2, 1).waiters(2);
    return List.of(of(pair, spec()), of(chain, spec().witnesses(3, "InheritedThroughChain")));
  }

  private static Spec spec() {
    return Spec.of(Specs.module("contracts/Inheritance"))
        .constant("None", "None")
        .invariants("PrioritiesSettle");
  }

  private static Scenario of(Rung rung, Spec spec) {
    return PiCast.of(rung.called("inheritance"))
        .byContract()
        .view(new PartNames(FutexInheritance::observe))
        .propertiesOf(spec);
  }

  private static Map<String, Object> observe(Snapshot heap) {
    TaskRecords tasks = new TaskRecords(heap, PiTask.class);
    Map<String, Object> seen = NestedView.observe(heap);
    seen.put("base", View.perTask(heap, task -> (int) tasks.of(task).number("base")));
    seen.put("prio", View.perTask(heap, task -> (int) tasks.of(task).number("priority")));
    seen.put("awaits", View.perTask(heap, task -> awaited(heap, task)));
    seen.put(
        "quiet",
        IntStream.range(0, heap.tasks())
            .allMatch(task -> heap.phase(task).equals(Steps.IDLE) || sleeps(heap, task)));
    return seen;
  }

  /** A task that a requeue has given the lock may have set its state, but is about to return. */
  private static boolean sleeps(Snapshot heap, int task) {
    HeapObject waiter = NestedView.element(heap.workload(), "parts", task).reference("waiter");
    return SleepingLocks.sleepState(heap, task).equals("waiting")
        && !PiView.requeue(waiter).equals("locked");
  }

  /** It goes by the callers' books, and not by the rt_mutex's. */
  private static ModelValue awaited(Snapshot heap, int task) {
    if (!heap.phase(task).matches("lock|abortable") || FutexMachines.awaitsRequeue(heap, task)) {
      return ModelValue.NONE;
    }
    long lock = NestedView.element(heap.workload(), "books", task).number("target");
    return IntStream.range(0, heap.tasks())
        .filter(
            other ->
                (NestedView.element(heap.workload(), "books", other).number("holds") >> lock & 1)
                    != 0)
        .mapToObj(ModelValue::task)
        .findFirst()
        .orElse(ModelValue.NONE);
  }
}
