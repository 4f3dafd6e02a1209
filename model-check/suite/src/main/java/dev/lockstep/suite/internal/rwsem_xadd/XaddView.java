package dev.lockstep.suite.internal.rwsem_xadd;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.locks.XaddRwSemaphore;
import dev.lockstep.locks.internal.rwsem_xadd.XaddCount;
import dev.lockstep.locks.internal.rwsem_xadd.XaddWaiter;
import dev.lockstep.refinement.View;
import dev.lockstep.suite.internal.SleepingLocks;
import dev.lockstep.suite.internal.TaskRecords;
import java.util.Map;
import java.util.Optional;

/** Shows a {@link XaddRwSemaphore} as the observed variables of {@code XaddState.tla}. */
final class XaddView implements View {
  private static HeapObject part(Snapshot heap, String field) {
    return heap.workload().object("lock").object(field);
  }

  @Override
  public Map<String, Object> observe(Snapshot heap) {
    long count = part(heap, "count").number("count");
    HeapObject queue = part(heap, "queue");
    return Map.of(
        "phase", View.perTask(heap, heap::phase),
        "count", Map.of("active", XaddCount.active(count), "biases", XaddCount.biases(count)),
        "spinners", (int) part(heap, "spinner").object("spinners").number("present"),
        "list", SleepingLocks.queued(heap, queue),
        "granted", SleepingLocks.granted(heap, XaddWaiter.class),
        "listLock", SleepingLocks.listHolder(heap, queue),
        "sleep", View.perTask(heap, task -> SleepingLocks.sleepState(heap, task)));
  }

  private static String describe(long count) {
    return "(" + XaddCount.active(count) + "," + XaddCount.biases(count) + ")";
  }

  @Override
  public String stateHeading() {
    return "(active,biases) list";
  }

  @Override
  public String state(Snapshot heap) {
    return describe(part(heap, "count").number("count"))
        + " "
        + SleepingLocks.queued(heap, part(heap, "queue"));
  }

  @Override
  public Optional<String> nameOf(Snapshot heap, HeapObject object) {
    return object.equals(part(heap, "holders"))
        ? Optional.of("")
        : SleepingLocks.nameOf(heap, part(heap, "count"), object);
  }

  @Override
  public Optional<String> decode(String field, long value) {
    return switch (field) {
      case "XaddCount.count" -> Optional.of(describe(value));
      case "XaddCount.owner" ->
          Optional.of(value < 0 ? "Readers" : TaskRecords.withId(value).name());
      default -> Optional.empty();
    };
  }
}
