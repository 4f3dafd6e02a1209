package dev.lockstep.suite.internal.ww_mutex;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.locks.internal.mutex.OwnerWord;
import dev.lockstep.locks.internal.ww_mutex.WwAcquire;
import dev.lockstep.locks.internal.ww_mutex.WwOnRtMutex;
import dev.lockstep.refinement.View;
import dev.lockstep.suite.internal.PartNames;
import dev.lockstep.suite.internal.SleepingLocks;
import dev.lockstep.suite.internal.TaskRecords;
import dev.lockstep.tla.ModelValue;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Shows a {@link WwClient} and its locks as the observed variables of {@code WwState.tla}. */
final class WwView implements View {
  static ModelValue lockName(int index) {
    return index < 0 ? ModelValue.NONE : new ModelValue("l" + (index + 1));
  }

  private static List<HeapObject> array(Snapshot heap, String field) {
    return heap.workload().object(field).elements().stream().map(Objects::requireNonNull).toList();
  }

  private static Set<ModelValue> tasksWhere(Snapshot heap, IntPredicate test) {
    return IntStream.range(0, heap.tasks())
        .filter(test)
        .mapToObj(ModelValue::task)
        .collect(Collectors.toSet());
  }

  /** Returns the variables of the contract. */
  static Map<String, Object> calls(Snapshot heap) {
    List<HeapObject> books = array(heap, "books");

    return Map.of(
        "phase", View.perTask(heap, heap::phase),
        "target", View.perTask(heap, task -> lockName((int) books.get(task).number("target"))),
        "holds", View.perTask(heap, task -> locksIn(books.get(task).number("holds"))),
        "open", tasksWhere(heap, task -> isOpen(books.get(task))),
        "elders",
            View.perTask(
                heap,
                task -> tasksWhere(heap, other -> isOlder(books.get(other), books.get(task)))),
        "senior", tasksWhere(heap, task -> books.get(task).flag("senior")));
  }

  private static boolean isOpen(HeapObject books) {
    return books.reference("context") != null;
  }

  private static boolean isOlder(HeapObject books, HeapObject other) {
    HeapObject elder = other.reference("elder");
    return elder != null && (elder.equals(books) || isOlder(books, elder));
  }

  /** Returns the variables of the contract, and those of {@code WwQueues.tla}. */
  static Map<String, Object> callsAndQueues(Snapshot heap) {
    Map<String, Object> all = new HashMap<>(calls(heap));
    all.put("queue", perLock(heap, index -> queue(heap, lock(heap, index))));
    return all;
  }

  private static List<ModelValue> queue(Snapshot heap, HeapObject lock) {
    if (!isRt(lock)) {
      return SleepingLocks.listed(heap, beneath(lock));
    }
    return SleepingLocks.items(heap, beneath(lock).object("waiters"))
        .map(waiter -> taskOf(waiter.object("task")))
        .toList();
  }

  private static Set<ModelValue> locksIn(long bits) {
    return IntStream.range(0, Integer.SIZE)
        .filter(index -> (bits >> index & 1) != 0)
        .mapToObj(WwView::lockName)
        .collect(Collectors.toSet());
  }

  @Override
  public Map<String, Object> observe(Snapshot heap) {
    List<HeapObject> books = array(heap, "books");
    Map<String, Object> all = new HashMap<>(calls(heap));
    all.put("waitDie", heap.workload().object("family").flag("waitDie"));
    all.put("owner", perLock(heap, index -> owner(lock(heap, index))));
    all.put(
        "holder",
        perLock(heap, index -> taskOf(lock(heap, index).object("rules").reference("holder"))));
    all.put("waiting", perLock(heap, index -> Set.copyOf(waiting(heap, index))));
    all.put("listLock", perLock(heap, index -> listHolder(heap, index, books)));
    all.put("wounded", tasksWhere(heap, task -> isWounded(books.get(task).reference("context"))));
    all.put(
        "sleep",
        View.perTask(
            heap,
            task -> isOpen(books.get(task)) ? SleepingLocks.sleepState(heap, task) : "running"));
    return all;
  }

  private static Map<ModelValue, Object> perLock(Snapshot heap, IntFunction<Object> value) {
    Map<ModelValue, Object> function = new LinkedHashMap<>();
    IntStream.range(0, array(heap, "locks").size())
        .forEach(index -> function.put(lockName(index), value.apply(index)));
    return function;
  }

  /** Returns its {@code WwLock}. */
  private static HeapObject lock(Snapshot heap, int index) {
    return array(heap, "locks").get(index).object("lock");
  }

  private static boolean isRt(HeapObject lock) {
    return lock.object("base").className().equals(WwOnRtMutex.class.getName());
  }

  private static HeapObject beneath(HeapObject lock) {
    return lock.object("base").object(isRt(lock) ? "lock" : "mutex");
  }

  private static HeapObject listLock(HeapObject lock) {
    return beneath(lock).object(isRt(lock) ? "waitLock" : "listLock");
  }

  /** A mutex that has been handed off has no owner until it is picked up. */
  private static ModelValue owner(HeapObject lock) {
    if (isRt(lock)) {
      HeapObject word = beneath(lock).reference("word");
      return taskOf(word == null ? null : word.reference("task"));
    }
    long word = beneath(lock).number("word");
    return OwnerWord.has(word, OwnerWord.PICKUP)
        ? ModelValue.NONE
        : TaskRecords.withId(OwnerWord.owner(word));
  }

  private static ModelValue taskOf(@Nullable HeapObject withTask) {
    return withTask == null ? ModelValue.NONE : SleepingLocks.taskOf(withTask);
  }

  private static boolean isWounded(@Nullable HeapObject context) {
    return context != null && context.object("acquire").flag("wounded");
  }

  private static List<ModelValue> waiting(Snapshot heap, int index) {
    return Stream.iterate(
            lock(heap, index).object("rules").reference("first"),
            Objects::nonNull,
            each -> each.reference("next"))
        .limit(heap.tasks())
        .map(waiter -> taskOf(waiter.object("context")))
        .toList();
  }

  /** Unlocks, walks and calls without a context take it for the lock beneath alone. */
  private static ModelValue listHolder(Snapshot heap, int index, List<HeapObject> books) {
    ModelValue holder = SleepingLocks.holder(heap, listLock(lock(heap, index)));
    for (int task = 0; task < heap.tasks(); task++) {
      if (holder.equals(ModelValue.task(task))
          && isOpen(books.get(task))
          && books.get(task).number("target") == index
          && !heap.phase(task).equals("unlock")) {
        return holder;
      }
    }
    return ModelValue.NONE;
  }

  @Override
  public String stateHeading() {
    return "owners and waiters";
  }

  @Override
  public String state(Snapshot heap) {
    return IntStream.range(0, array(heap, "locks").size())
        .mapToObj(
            index -> owner(lock(heap, index)).name().replace("None", "-") + waiting(heap, index))
        .collect(Collectors.joining(" "));
  }

  @Override
  public Optional<String> nameOf(Snapshot heap, HeapObject object) {
    for (int index = 0; index < array(heap, "locks").size(); index++) {
      HeapObject lock = lock(heap, index);
      if (object.equals(beneath(lock)) || object.equals(lock.object("rules"))) {
        return Optional.of(lockName(index).name());
      }
      if (object.equals(listLock(lock))) {
        return Optional.of(lockName(index) + ".listLock");
      }
    }
    return object.className().equals(WwAcquire.class.getName())
        ? Optional.of("context(" + taskOf(object) + ")")
        : PartNames.of(heap, object);
  }

  @Override
  public Optional<String> decode(String field, long value) {
    return field.equals("Mutex.word")
        ? Optional.of(OwnerWord.describe(value, token -> TaskRecords.withId(token).name()))
        : Optional.empty();
  }
}
