package dev.lockstep.suite.internal.rt_mutex;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.locks.RtMutex;
import dev.lockstep.locks.internal.rt_mutex.PiTask;
import dev.lockstep.refinement.View;
import dev.lockstep.suite.internal.NestedView;
import dev.lockstep.suite.internal.PartNames;
import dev.lockstep.suite.internal.SleepingLocks;
import dev.lockstep.suite.internal.TaskRecords;
import dev.lockstep.tla.ModelValue;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Shows an {@link RtClient}'s locks as the observed variables of {@code RtMutexState.tla}. */
final class RtView implements View {
  /** The spec's names for the values of {@link RtClient.Part#offer}, in their order. */
  private static final List<String> OFFERS =
      List.of("none", "open", "claimed", "taken", "queued", "refused");

  @Override
  public Map<String, Object> observe(Snapshot heap) {
    TaskRecords tasks = new TaskRecords(heap, PiTask.class);
    List<HeapObject> locks = locks(heap);
    Map<String, Object> seen = NestedView.observe(heap);
    seen.put("subject", View.perTask(heap, task -> ModelValue.task(part(heap, task, "subject"))));
    seen.put("offer", View.perTask(heap, task -> OFFERS.get(part(heap, task, "offer"))));
    seen.put("word", perLock(locks, RtView::word));
    seen.put("queue", perLock(locks, lock -> queue(heap, lock.object("waiters"))));
    seen.put(
        "waitLock", perLock(locks, lock -> SleepingLocks.holder(heap, lock.object("waitLock"))));
    seen.put("pi", View.perTask(heap, task -> pi(heap, tasks.of(task), locks)));
    seen.put(
        "piLock",
        View.perTask(heap, task -> SleepingLocks.holder(heap, tasks.of(task).object("piLock"))));
    seen.put("sleep", View.perTask(heap, task -> SleepingLocks.sleepState(heap, task)));
    return seen;
  }

  private static int part(Snapshot heap, int task, String field) {
    return (int) NestedView.element(heap.workload(), "parts", task).number(field);
  }

  private static List<HeapObject> locks(Snapshot heap) {
    return heap.workload().object("locks").elements().stream()
        .map(Objects::requireNonNull)
        .map(lock -> lock.className().equals(RtMutex.class.getName()) ? lock.object("lock") : lock)
        .toList();
  }

  private static Map<ModelValue, Object> perLock(
      List<HeapObject> locks, Function<HeapObject, Object> value) {
    Map<ModelValue, Object> function = new HashMap<>();
    locks.forEach(lock -> function.put(NestedView.lock(locks.indexOf(lock)), value.apply(lock)));
    return function;
  }

  private static Map<String, Object> word(HeapObject lock) {
    HeapObject word = lock.reference("word");
    return Map.of("owner", NestedView.taskOf(word), "marked", word != null && word.flag("marked"));
  }

  private static List<Map<String, Object>> queue(Snapshot heap, HeapObject list) {
    return NestedView.entries(heap, list).stream()
        .map(
            entry ->
                Map.<String, Object>of(
                    "task",
                    NestedView.taskOf(entry.object("item")),
                    "key",
                    (int) entry.number("key")))
        .toList();
  }

  private static Map<String, Object> pi(Snapshot heap, HeapObject task, List<HeapObject> locks) {
    HeapObject waiter = task.reference("blockedOn");
    return Map.of(
        "base",
        (int) task.number("base"),
        "prio",
        (int) task.number("priority"),
        "donors",
        queue(heap, task.object("donors")),
        "blockedOn",
        NestedView.lock(waiter == null ? -1 : locks.indexOf(waiter.object("lock"))));
  }

  @Override
  public String stateHeading() {
    return "(owner,mark)[waiter:key] priorities";
  }

  @Override
  public String state(Snapshot heap) {
    List<HeapObject> locks = locks(heap);
    TaskRecords tasks = new TaskRecords(heap, PiTask.class);
    StringBuilder state = new StringBuilder();
    for (HeapObject lock : locks) {
      state.append(NestedView.lock(locks.indexOf(lock))).append(describe(lock.reference("word")));
      state.append(
          queue(heap, lock.object("waiters")).stream()
              .map(waiter -> waiter.get("task") + ":" + waiter.get("key"))
              .collect(Collectors.joining(" ", "[", "] "))
              .replace("[]", ""));
    }
    IntStream.range(0, heap.tasks())
        .forEach(task -> state.append(tasks.of(task).number("priority")));
    return state.toString();
  }

  private static String describe(@Nullable HeapObject word) {
    ModelValue owner = NestedView.taskOf(word);
    return "("
        + (owner.equals(ModelValue.NONE) ? "-" : owner)
        + (word != null && word.flag("marked") ? ",W)" : ",-)");
  }

  @Override
  public Optional<String> nameOf(Snapshot heap, HeapObject object) {
    if (object.className().endsWith(".RtOwner")) {
      return Optional.of(describe(object));
    }
    if (object.className().endsWith(".RtWaiter")) {
      return Optional.of("waiter(" + NestedView.taskOf(object) + ")");
    }
    Map<HeapObject, String> names = new HashMap<>();
    List<HeapObject> locks = locks(heap);
    for (HeapObject lock : locks) {
      String name = NestedView.lock(locks.indexOf(lock)).name();
      names.putAll(
          Map.of(
              lock,
              name,
              lock.object("waitLock"),
              name + ".waitLock",
              lock.object("waiters"),
              name + ".waiters"));
    }
    TaskRecords tasks = new TaskRecords(heap, PiTask.class);
    for (int task = 0; task < heap.tasks(); task++) {
      String name = ModelValue.task(task).name();
      HeapObject pi = tasks.of(task);
      names.putAll(
          Map.of(
              pi,
              name,
              pi.object("piLock"),
              name + ".piLock",
              pi.object("donors"),
              name + ".donors"));
    }
    return Optional.ofNullable(names.get(object)).or(() -> PartNames.of(heap, object));
  }
}
