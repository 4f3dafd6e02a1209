package dev.lockstep.suite.internal.mutex;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.locks.Mutex;
import dev.lockstep.locks.internal.mutex.OwnerWord;
import dev.lockstep.refinement.View;
import dev.lockstep.suite.internal.SleepingLocks;
import dev.lockstep.suite.internal.TaskRecords;
import dev.lockstep.tla.ModelValue;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Shows a {@link Mutex} as the observed variables of {@code Mutex.tla}. */
final class MutexView implements View {
  @Override
  public Map<String, Object> observe(Snapshot heap) {
    HeapObject lock = heap.workload().object("lock");
    long word = lock.number("word");
    return Map.of(
        "phase", View.perTask(heap, heap::phase),
        "word",
            Map.of(
                "owner", TaskRecords.withId(OwnerWord.owner(word)),
                "waiters", OwnerWord.has(word, OwnerWord.WAITERS),
                "handoff", OwnerWord.has(word, OwnerWord.HANDOFF),
                "pickup", OwnerWord.has(word, OwnerWord.PICKUP)),
        "list", list(heap),
        "listLock", SleepingLocks.listHolder(heap, lock),
        "sleep", View.perTask(heap, task -> SleepingLocks.sleepState(heap, task)));
  }

  private static List<ModelValue> list(Snapshot heap) {
    return SleepingLocks.listed(heap, heap.workload().object("lock"));
  }

  @Override
  public String stateHeading() {
    return "(owner,flags) list";
  }

  @Override
  public String state(Snapshot heap) {
    return describe(heap.workload().object("lock").number("word")) + " " + list(heap);
  }

  @Override
  public Optional<String> nameOf(Snapshot heap, HeapObject object) {
    return SleepingLocks.nameOf(heap, heap.workload().object("lock"), object);
  }

  @Override
  public Optional<String> decode(String field, long value) {
    return field.equals("Mutex.word") ? Optional.of(describe(value)) : Optional.empty();
  }

  private static String describe(long word) {
    return OwnerWord.describe(word, token -> TaskRecords.withId(token).name());
  }
}
