package dev.lockstep.suite.internal.semaphore;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.locks.CountingSemaphore;
import dev.lockstep.locks.internal.semaphore.SemaphoreWaiter;
import dev.lockstep.refinement.View;
import dev.lockstep.suite.internal.SleepingLocks;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Shows a {@link CountingSemaphore} as the observed variables of {@code Semaphore.tla}. */
final class SemaphoreView implements View {
  /** Returns the variables of the contract. */
  static Map<String, Object> calls(Snapshot heap) {
    return Map.of(
        "phase",
        View.perTask(heap, heap::phase),
        "balance",
        (int) heap.workload().number("balance"));
  }

  @Override
  public Map<String, Object> observe(Snapshot heap) {
    HeapObject lock = heap.workload().object("lock");
    Map<String, Object> all = new HashMap<>(calls(heap));
    all.put("count", free(lock));
    all.put("shut", lock.number("open") < 0);
    all.put("list", SleepingLocks.queued(heap, lock));
    all.put("granted", SleepingLocks.granted(heap, SemaphoreWaiter.class));
    all.put("listLock", SleepingLocks.listHolder(heap, lock));
    all.put("sleep", View.perTask(heap, task -> SleepingLocks.sleepState(heap, task)));
    return all;
  }

  private static int free(HeapObject lock) {
    return (int) (Math.max(0, lock.number("open")) + lock.number("count"));
  }

  @Override
  public String stateHeading() {
    return "count list";
  }

  @Override
  public String state(Snapshot heap) {
    HeapObject lock = heap.workload().object("lock");
    return free(lock) + " " + SleepingLocks.queued(heap, lock);
  }

  @Override
  public Optional<String> nameOf(Snapshot heap, HeapObject object) {
    return SleepingLocks.nameOf(heap, heap.workload().object("lock"), object);
  }
}
