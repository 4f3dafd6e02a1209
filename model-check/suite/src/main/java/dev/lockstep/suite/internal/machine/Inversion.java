package dev.lockstep.suite.internal.machine;

import dev.lockstep.explorer.Machine;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.locks.internal.rt_mutex.PiTask;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.refinement.View;
import dev.lockstep.suite.internal.Move;
import dev.lockstep.suite.internal.NestedClient;
import dev.lockstep.suite.internal.NestedView;
import dev.lockstep.suite.internal.PartNames;
import dev.lockstep.suite.internal.Rung;
import dev.lockstep.suite.internal.Specs;
import dev.lockstep.suite.internal.TaskRecords;
import java.util.Map;

/** Holds a {@link NestedClient} to the contract {@code PriorityInversion}, on a machine. */
public final class Inversion {
  /**
   * Says whether a task that is in a lock call has yet to be put in that lock's queue by another.
   */
  public interface Offers {
    boolean isOpen(Snapshot heap, int task);
  }

  private Inversion() {}

  /**
   * Takes a rung that has {@link Move#WORK} or a worker. With more than one CPU, only progress is
   * promised.
   */
  public static Scenario of(
      Machine machine, Rung rung, String prefix, Scenario whole, Offers offers) {
    rung.priorities(rung.tasks, 0);
    String cpus = machine.cpus() == 1 ? "-one-cpu" : "-two-cpus";
    return Machines.on(
            machine, Machines.onOneCpu(rung.fit(whole), prefix + rung.name() + cpus, rung.tasks))
        .assumeTrylocksSucceed()
        .view(new PartNames(heap -> observe(heap, offers)))
        .contract(NestedView.contract(rung.locks, rung.maxDepth()))
        .propertiesOf(spec(machine));
  }

  /** Its variables are {@code base}, {@code waits} and {@code works}. */
  public static Spec spec(Machine machine) {
    Spec spec = Spec.of(Specs.module("contracts/PriorityInversion")).progress("MostUrgentWaitEnds");
    return machine.cpus() == 1 ? spec.invariants("BoundedInversion") : spec;
  }

  private static Map<String, Object> observe(Snapshot heap, Offers offers) {
    TaskRecords tasks = new TaskRecords(heap, PiTask.class);
    Map<String, Object> seen = NestedView.observe(heap);
    seen.put("base", View.perTask(heap, task -> (int) tasks.of(task).number("base")));
    seen.put(
        "waits",
        View.perTask(
            heap,
            task -> heap.phase(task).matches("lock|abortable") && !offers.isOpen(heap, task)));
    seen.put(
        "works",
        View.perTask(
            heap, task -> NestedView.element(heap.workload(), "books", task).flag("works")));
    return seen;
  }
}
