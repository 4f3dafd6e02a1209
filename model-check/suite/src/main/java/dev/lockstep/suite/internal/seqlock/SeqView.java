package dev.lockstep.suite.internal.seqlock;

import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.refinement.View;
import dev.lockstep.suite.internal.SleepingLocks;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Shows a {@link SnapshotClient}'s subject as the observed variables of {@code SeqLock.tla}. */
final class SeqView implements View {
  /** Returns the variables of the contract. */
  static Map<String, Object> calls(Snapshot heap) {
    HeapObject client = heap.workload();
    List<@Nullable HeapObject> got = client.object("got").elements();
    return Map.of(
        "phase",
        View.perTask(heap, heap::phase),
        "begun",
        (int) client.number("begun"),
        "done",
        (int) client.number("done"),
        "got",
        View.perTask(heap, task -> pair(requireNonNull(got.get(task)))));
  }

  private static Map<String, Integer> pair(HeapObject halves) {
    return Map.of("first", (int) halves.number("first"), "second", (int) halves.number("second"));
  }

  private static boolean runs(Snapshot heap, Class<?> client) {
    return heap.workload().className().equals(client.getName());
  }

  private static HeapObject sequence(Snapshot heap) {
    return heap.workload().object("subject");
  }

  private static HeapObject lock(Snapshot heap) {
    HeapObject client = heap.workload();
    return (runs(heap, SeqClients.OfCount.class) ? client : client.object("subject"))
        .object("lock");
  }

  @Override
  public Map<String, Object> observe(Snapshot heap) {
    Map<String, Integer> spare =
        runs(heap, SeqClients.OfLatch.class)
            ? pair(heap.workload().object("spare"))
            : Map.of("first", 0, "second", 0);
    Map<String, Object> all = new HashMap<>(calls(heap));
    all.put("count", (int) sequence(heap).number("count"));
    all.put("data", Map.of(0, pair(heap.workload().object("data")), 1, spare));
    all.put("lock", SleepingLocks.holder(heap, lock(heap)));
    return all;
  }

  @Override
  public String stateHeading() {
    return "count (data)";
  }

  @Override
  public String state(Snapshot heap) {
    HeapObject data = heap.workload().object("data");
    return sequence(heap).number("count")
        + " ("
        + data.number("first")
        + ","
        + data.number("second")
        + ")";
  }

  @Override
  public Optional<String> nameOf(Snapshot heap, HeapObject object) {
    return object.equals(sequence(heap))
        ? Optional.of("")
        : Optional.of("lock").filter(name -> object.equals(lock(heap)));
  }
}
