package dev.lockstep.suite.internal.rt_spinlock;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.locks.RtSpinLock;
import dev.lockstep.locks.internal.rt_mutex.PiTask;
import dev.lockstep.refinement.View;
import dev.lockstep.suite.internal.NestedView;
import dev.lockstep.suite.internal.PartNames;
import dev.lockstep.suite.internal.SleepingLocks;
import dev.lockstep.suite.internal.TaskRecords;
import dev.lockstep.tla.ModelValue;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Shows an {@link RtSpinLock} as the observed variables of {@code RtSpinLock.tla}. */
final class RtSpinView implements View {
  private static HeapObject lock(Snapshot heap) {
    return heap.workload().object("lock").object("gate").object("lock");
  }

  private static List<ModelValue> queue(Snapshot heap) {
    return SleepingLocks.items(heap, lock(heap).object("waiters")).map(NestedView::taskOf).toList();
  }

  @Override
  public Map<String, Object> observe(Snapshot heap) {
    HeapObject word = lock(heap).reference("word");
    TaskRecords tasks = new TaskRecords(heap, PiTask.class);
    return Map.of(
        "phase", View.perTask(heap, heap::phase),
        "prio", View.perTask(heap, task -> (int) tasks.of(task).number("base")),
        "word",
            Map.of("owner", NestedView.taskOf(word), "marked", word != null && word.flag("marked")),
        "queue", queue(heap),
        "waitLock", SleepingLocks.holder(heap, lock(heap).object("waitLock")),
        "sleep", View.perTask(heap, task -> SleepingLocks.sleepState(heap, task)),
        "saved", View.perTask(heap, task -> SleepingLocks.savedState(heap, task)),
        "ordinary",
            View.perTask(
                heap, task -> ordinary(NestedView.element(heap.workload(), "waits", task))));
  }

  private static String ordinary(HeapObject wait) {
    return wait.flag("woken") ? "woken" : wait.flag("begun") ? "waiting" : "running";
  }

  @Override
  public String stateHeading() {
    return "owner [queue]";
  }

  @Override
  public String state(Snapshot heap) {
    return NestedView.taskOf(lock(heap).reference("word")) + " " + queue(heap);
  }

  @Override
  public Optional<String> nameOf(Snapshot heap, HeapObject object) {
    return object.equals(lock(heap)) ? Optional.of("") : PartNames.of(heap, object);
  }
}
