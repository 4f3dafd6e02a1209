package dev.lockstep.suite.internal.rwsem;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.locks.RwSemaphore;
import dev.lockstep.locks.internal.rwsem.CountWord;
import dev.lockstep.locks.internal.rwsem.RwsemOwner;
import dev.lockstep.locks.internal.rwsem.RwsemWaiter;
import dev.lockstep.refinement.View;
import dev.lockstep.suite.internal.SleepingLocks;
import dev.lockstep.suite.internal.TaskRecords;
import dev.lockstep.tla.ModelValue;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Shows a {@link RwSemaphore} as the observed variables of {@code RwsemState.tla}. */
final class RwsemView implements View {
  @Override
  public Map<String, Object> observe(Snapshot heap) {
    HeapObject lock = heap.workload().object("lock");
    long count = lock.object("words").number("count");
    List<HeapObject> waiters = heap.instances(RwsemWaiter.class);
    return Map.of(
        "phase", View.perTask(heap, heap::phase),
        "count",
            Map.of(
                "readers", (int) CountWord.readers(count),
                "writer", CountWord.has(count, CountWord.WRITER),
                "waiters", CountWord.has(count, CountWord.WAITERS),
                "handoff", CountWord.has(count, CountWord.HANDOFF)),
        "owner", owner(lock.object("words").number("owner")),
        "list", SleepingLocks.listed(heap, lock.object("queue")),
        "listLock", SleepingLocks.listHolder(heap, lock.object("queue")),
        "marks", View.perTask(heap, task -> mark(heap, waiters, task)),
        "sleep", View.perTask(heap, task -> SleepingLocks.sleepState(heap, task)));
  }

  private static ModelValue owner(long owner) {
    if (owner == RwsemOwner.READERS) {
      return new ModelValue("Readers");
    }
    if (owner == (RwsemOwner.READERS | RwsemOwner.NON_SPINNABLE)) {
      return new ModelValue("SlowReaders");
    }
    return RwsemOwner.has(owner, RwsemOwner.READERS | RwsemOwner.NON_SPINNABLE)
        ? new ModelValue("Garbled")
        : TaskRecords.withId(RwsemOwner.writer(owner));
  }

  /** An entry counts during its task's wait only: afterwards it is about to be garbage. */
  private static String mark(Snapshot heap, List<HeapObject> waiters, int task) {
    for (HeapObject waiter : waiters) {
      if (SleepingLocks.taskOf(waiter).equals(ModelValue.task(task))
          && !SleepingLocks.sleepState(heap, task).equals("running")) {
        return waiter.flag("granted") ? "granted" : waiter.flag("handOffIsMine") ? "next" : "none";
      }
    }
    return "none";
  }

  @Override
  public String stateHeading() {
    return "(readers,flags) list";
  }

  @Override
  public String state(Snapshot heap) {
    HeapObject lock = heap.workload().object("lock");
    return CountWord.describe(lock.object("words").number("count"))
        + " "
        + SleepingLocks.listed(heap, lock.object("queue"));
  }

  @Override
  public Optional<String> nameOf(Snapshot heap, HeapObject object) {
    return SleepingLocks.nameOf(heap, heap.workload().object("lock").object("words"), object);
  }

  @Override
  public Optional<String> decode(String field, long value) {
    return switch (field) {
      case "RwsemWords.count" -> Optional.of(CountWord.describe(value));
      case "RwsemWords.owner" -> Optional.of(owner(value).name());
      default -> Optional.empty();
    };
  }
}
