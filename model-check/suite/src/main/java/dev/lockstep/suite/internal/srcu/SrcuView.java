package dev.lockstep.suite.internal.srcu;

import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.locks.Srcu;
import dev.lockstep.refinement.View;
import dev.lockstep.suite.internal.NestedView;
import dev.lockstep.suite.internal.PartNames;
import dev.lockstep.suite.internal.SleepingLocks;
import dev.lockstep.tla.ModelValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Shows an {@link Srcu} as the observed variables of {@code Srcu.tla}. */
record SrcuView(int bits) implements View {
  private static HeapObject periods(Snapshot heap) {
    return heap.workload().object("srcu").object("periods");
  }

  private static HeapObject books(Snapshot heap, int task) {
    return NestedView.element(heap.workload(), "books", task);
  }

  /** Returns the variables of {@code GracePeriods}, in a map that takes more. */
  static Map<String, Object> calls(Snapshot heap) {
    Map<String, Object> seen = new HashMap<>();
    seen.put("phase", View.perTask(heap, heap::phase));
    seen.put("waiting", View.perTask(heap, task -> books(heap, task).flag("waiting")));
    seen.put(
        "awaited",
        View.perTask(
            heap,
            task -> tasks(heap, other -> (books(heap, task).number("awaited") >> other & 1) != 0)));
    return seen;
  }

  private static Set<ModelValue> tasks(Snapshot heap, IntPredicate test) {
    return IntStream.range(0, heap.tasks())
        .filter(test)
        .mapToObj(ModelValue::task)
        .collect(Collectors.toSet());
  }

  @Override
  public Map<String, Object> observe(Snapshot heap) {
    HeapObject callbacks = heap.workload().object("srcu").object("callbacks");
    List<HeapObject> queued =
        Stream.iterate(
                callbacks.reference("first"), Objects::nonNull, each -> each.reference("next"))
            .limit(heap.tasks() + 1L)
            .map(entry -> entry.object("callback").object("updater"))
            .toList();
    Map<String, Object> seen = calls(heap);
    seen.put("index", (int) periods(heap).number("index") + 1);
    seen.put("locks", counts(heap, "locks"));
    seen.put("unlocks", counts(heap, "unlocks"));
    seen.put("periodLock", SleepingLocks.holder(heap, periods(heap).object("lock")));
    seen.put("queued", tasks(heap, task -> queued.contains(books(heap, task))));
    seen.put("working", callbacks.flag("working"));
    return seen;
  }

  private int steps(long count) {
    return (int) (count >>> (Long.SIZE - bits));
  }

  private List<List<Integer>> counts(Snapshot heap, String field) {
    return periods(heap).object("counts").elements().stream()
        .map(
            cpus ->
                requireNonNull(cpus).elements().stream()
                    .map(cpu -> steps(requireNonNull(cpu).number(field)))
                    .toList())
        .toList();
  }

  @Override
  public String stateHeading() {
    return "index locks unlocks";
  }

  @Override
  public String state(Snapshot heap) {
    return periods(heap).number("index")
        + " "
        + (counts(heap, "locks") + "|" + counts(heap, "unlocks"))
            .replace(" ", "")
            .replace('|', ' ');
  }

  @Override
  public Optional<String> nameOf(Snapshot heap, HeapObject object) {
    return object.equals(periods(heap)) ? Optional.of("") : PartNames.of(heap, object);
  }

  @Override
  public Optional<String> decode(String field, long value) {
    return field.startsWith("ReaderCounts.")
        ? Optional.of(String.valueOf(steps(value)))
        : Optional.empty();
  }
}
