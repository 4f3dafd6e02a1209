package dev.lockstep.suite.internal;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.refinement.View;
import dev.lockstep.tla.ModelValue;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Shows what another view observes, and names the parts of tasks in traces. */
public record PartNames(View observed) implements View {
  /** Returns one that shows each task's phase, and nothing else. */
  public static PartNames ofPhases() {
    return new PartNames(heap -> Map.of("phase", View.perTask(heap, heap::phase)));
  }

  @Override
  public Map<String, Object> observe(Snapshot heap) {
    return observed.observe(heap);
  }

  @Override
  public Optional<String> nameOf(Snapshot heap, HeapObject object) {
    return of(heap, object);
  }

  /** Names a part that {@link SchedulerModel#give} has made, as in {@code t1.McsNode}. */
  public static Optional<String> of(Snapshot heap, HeapObject object) {
    return IntStream.range(0, heap.tasks())
        .filter(task -> TaskRecords.parts(heap, task).contains(object))
        .mapToObj(
            task -> ModelValue.task(task) + "." + object.className().replaceFirst(".*\\.", ""))
        .findFirst();
  }
}
