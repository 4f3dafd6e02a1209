package dev.lockstep.suite.internal.seqlock;

import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.locks.SeqClock;
import dev.lockstep.refinement.View;
import dev.lockstep.suite.internal.SleepingLocks;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Shows a {@link SeqClock} as the observed variables of {@code SeqClock.tla}. */
final class ClockView implements View {
  /** Returns the variables of the contract. */
  static Map<String, Object> calls(Snapshot heap) {
    List<@Nullable HeapObject> books = heap.workload().object("books").elements();
    return Map.of(
        "phase", View.perTask(heap, heap::phase),
        "got", View.perTask(heap, task -> (int) requireNonNull(books.get(task)).number("got")),
        "floor", View.perTask(heap, task -> (int) requireNonNull(books.get(task)).number("floor")));
  }

  private static long count(Snapshot heap) {
    return heap.workload().object("clock").object("lock").number("count");
  }

  @Override
  public Map<String, Object> observe(Snapshot heap) {
    HeapObject clock = heap.workload().object("clock");
    Map<String, Object> all = new HashMap<>(calls(heap));
    all.put("counter", (int) heap.workload().number("counter"));
    all.put("count", (int) count(heap));
    all.put(
        "line",
        Map.of(
            "base", (int) clock.number("base"),
            "last", (int) clock.number("last"),
            "rate", (int) Double.longBitsToDouble(clock.number("rate"))));
    all.put("lock", SleepingLocks.holder(heap, clock.object("lock").object("lock")));
    return all;
  }

  @Override
  public String stateHeading() {
    return "count counter";
  }

  @Override
  public String state(Snapshot heap) {
    return count(heap) + " " + heap.workload().number("counter");
  }

  @Override
  public Optional<String> decode(String field, long value) {
    return field.equals("SeqClock.rate")
        ? Optional.of(String.valueOf(Double.longBitsToDouble(value)))
        : Optional.empty();
  }
}
