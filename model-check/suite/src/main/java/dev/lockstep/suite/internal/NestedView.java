package dev.lockstep.suite.internal;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.refinement.Spec;
import dev.lockstep.refinement.View;
import dev.lockstep.tla.ModelValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** For views: the variables of {@code NestedLocks}, from a {@link NestedClient}'s books. */
public final class NestedView {
  private static final List<ModelValue> LOCKS =
      IntStream.range('A', 'A' + 16).mapToObj(Character::toString).map(ModelValue::new).toList();

  private static final String TASK = Task.class.getName();

  private NestedView() {}

  /** Returns the lock with this index, or None. */
  public static ModelValue lock(long index) {
    return index < 0 ? ModelValue.NONE : LOCKS.get((int) index);
  }

  /** Returns the set of the first locks, as a TLC configuration has it. */
  public static String locks(int count) {
    return IntStream.range(0, count)
        .mapToObj(index -> lock(index).name())
        .collect(Collectors.joining(", ", "{", "}"));
  }

  /** The safety part of the contract. */
  public static Spec contract(int locks, int maxDepth) {
    return Spec.of(Specs.module("contracts/NestedLocks"))
        .constant("None", "None")
        .constant("Locks", locks(locks))
        .constant("MaxDepth", String.valueOf(maxDepth))
        .invariants("Exclusion")
        .weakNext("WeakNext");
  }

  /** Returns {@code phase}, {@code target} and {@code holds}, in a map that takes more. */
  public static Map<String, Object> observe(Snapshot heap) {
    Map<String, Object> seen = new HashMap<>();
    seen.put("phase", View.perTask(heap, heap::phase));
    seen.put("target", View.perTask(heap, task -> target(heap, task)));
    seen.put(
        "holds",
        View.perTask(
            heap, task -> lockSet(element(heap.workload(), "books", task).number("holds"))));
    return seen;
  }

  /** Returns an element of the array in a field. */
  public static HeapObject element(HeapObject holder, String field, int index) {
    return Objects.requireNonNull(holder.object(field).elements().get(index));
  }

  /** Returns the lock of the task's call, or None. */
  public static ModelValue target(Snapshot heap, int task) {
    return lock(element(heap.workload(), "books", task).number("target"));
  }

  /** Takes a bit for each lock. */
  public static Set<ModelValue> lockSet(long bits) {
    Set<ModelValue> held = new HashSet<>();
    for (long rest = bits; rest != 0; rest &= rest - 1) {
      held.add(lock(Long.numberOfTrailingZeros(rest)));
    }
    return held;
  }

  /** Returns the entries of a {@code PriorityList}. A cycle shows as a list that is too long. */
  public static List<HeapObject> entries(Snapshot heap, HeapObject list) {
    List<HeapObject> entries = new ArrayList<>();
    for (HeapObject each = list.reference("first");
        each != null && entries.size() <= heap.tasks();
        each = each.reference("next")) {
      entries.add(each);
    }
    return entries;
  }

  /** Returns the task of a record that has a field {@code task}, or None for null. */
  public static ModelValue taskOf(@Nullable HeapObject record) {
    HeapObject each = record;
    while (each != null && !TASK.equals(each.className())) {
      each = each.reference("task");
    }
    return each == null ? ModelValue.NONE : TaskRecords.withId(each.number("id"));
  }
}
