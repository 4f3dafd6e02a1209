package dev.lockstep.suite.internal.rt_rwsem;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.locks.RtRwSemaphore;
import dev.lockstep.locks.internal.rt_rwsem.RwBase;
import dev.lockstep.refinement.View;
import dev.lockstep.suite.internal.NestedView;
import dev.lockstep.suite.internal.PartNames;
import dev.lockstep.suite.internal.SleepingLocks;
import dev.lockstep.tla.ModelValue;
import java.util.Map;
import java.util.Optional;

/**
 * Shows an {@link RtRwSemaphore} with a {@link GateModel} as the variables of {@code RwBase.tla}.
 */
final class RtRwsemView implements View {
  private static HeapObject base(Snapshot heap) {
    return heap.workload().object("lock").object("base");
  }

  private static ModelValue gate(Snapshot heap) {
    return NestedView.taskOf(base(heap).object("gate").reference("owner"));
  }

  @Override
  public Map<String, Object> observe(Snapshot heap) {
    int word = (int) base(heap).number("word");
    return Map.of(
        "phase", View.perTask(heap, heap::phase),
        "word",
            Map.of(
                "bias", word < 0, "readers", readers(word), "writer", (word & RwBase.WRITER) != 0),
        "gate", gate(heap),
        "waitLock", SleepingLocks.holder(heap, base(heap).object("gate").object("waitLock")),
        "sleep", View.perTask(heap, task -> SleepingLocks.sleepState(heap, task)));
  }

  private static int readers(int word) {
    return word & (RwBase.WRITER - 1);
  }

  private static String describe(int word) {
    return "("
        + (word < 0 ? "B" : (word & RwBase.WRITER) != 0 ? "W" : "-")
        + ","
        + readers(word)
        + ")";
  }

  @Override
  public String stateHeading() {
    return "(bias or writer,readers) gate";
  }

  @Override
  public String state(Snapshot heap) {
    return describe((int) base(heap).number("word")) + " " + gate(heap);
  }

  @Override
  public Optional<String> nameOf(Snapshot heap, HeapObject object) {
    return object.equals(base(heap)) ? Optional.of("") : PartNames.of(heap, object);
  }

  @Override
  public Optional<String> decode(String field, long value) {
    return field.equals("RwBase.word") ? Optional.of(describe((int) value)) : Optional.empty();
  }
}
