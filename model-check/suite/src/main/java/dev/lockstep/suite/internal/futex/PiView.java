package dev.lockstep.suite.internal.futex;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.locks.internal.futex.FutexTask;
import dev.lockstep.locks.internal.futex.PiState;
import dev.lockstep.locks.internal.futex.PiWord;
import dev.lockstep.locks.internal.futex.RequeueState;
import dev.lockstep.locks.internal.rt_mutex.PiTask;
import dev.lockstep.refinement.View;
import dev.lockstep.suite.internal.NestedView;
import dev.lockstep.suite.internal.PartNames;
import dev.lockstep.suite.internal.SleepingLocks;
import dev.lockstep.suite.internal.TaskRecords;
import dev.lockstep.tla.ModelValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Shows a {@link PiClient}'s futexes as the observed variables of {@code FutexPiState.tla}. */
final class PiView implements View {
  private static final ModelValue COND = new ModelValue("Cond");

  // The spec's names, in the order of PiClient's modes and of the two enums.
  private static final List<String> MODES = List.of("plain", "wait", "signal", "broadcast");
  private static final List<String> LIVES = List.of("alive", "exiting", "dead");
  private static final List<String> REQUEUES =
      List.of("none", "ignore", "in progress", "wait", "done", "locked");

  private static final Map<String, Object> UNUSED =
      Map.of(
          "lock",
          ModelValue.NONE,
          "owner",
          ModelValue.NONE,
          "refs",
          0,
          "holder",
          ModelValue.NONE,
          "waiters",
          Set.of());

  private final int stateNames;

  PiView(int stateNames) {
    this.stateNames = stateNames;
  }

  @Override
  public Map<String, Object> observe(Snapshot heap) {
    Map<HeapObject, ModelValue> futexes = futexes(heap);
    TaskRecords pi = new TaskRecords(heap, PiTask.class);
    TaskRecords records = new TaskRecords(heap, FutexTask.class);
    Map<String, Object> seen = NestedView.observe(heap);
    seen.put("mode", View.perTask(heap, task -> MODES.get((int) part(heap, task).number("mode"))));
    seen.put("orphaned", NestedView.lockSet(heap.workload().number("orphaned")));
    seen.put("prio", View.perTask(heap, task -> (int) pi.of(task).number("base")));
    seen.put("life", View.perTask(heap, task -> LIVES.get(ordinal(records.of(task), "life"))));
    seen.put("requeue", View.perTask(heap, task -> requeue(part(heap, task).reference("waiter"))));
    Map<ModelValue, Object> word = new HashMap<>();
    Map<ModelValue, Object> queue = new HashMap<>();
    Map<ModelValue, Object> locker = new HashMap<>();
    futexes.forEach(
        (futex, name) -> {
          word.put(name, word((int) futex.number("value")));
          queue.put(name, queue(heap, futex));
          locker.put(name, SleepingLocks.holder(heap, futex.object("bucket").object("lock")));
        });
    word.remove(COND);
    seen.putAll(Map.of("word", word, "queue", queue, "locker", locker));
    observeStates(heap, futexes, seen);
    return seen;
  }

  private void observeStates(
      Snapshot heap, Map<HeapObject, ModelValue> futexes, Map<String, Object> seen) {
    List<Object> states = new ArrayList<>(Collections.nCopies(stateNames, UNUSED));
    List<Object> waitLocks = new ArrayList<>(Collections.nCopies(stateNames, ModelValue.NONE));
    for (HeapObject state : heap.instances(PiState.class)) {
      ModelValue owner = owner(heap, state);
      ModelValue name = Objects.requireNonNull(futexes.get(state.object("word")));
      HeapObject lock = state.object("lock");
      if (state.number("refs") != 0 || !owner.equals(ModelValue.NONE)) {
        states.set(
            state.serial() - 1,
            Map.of(
                "lock",
                name,
                "owner",
                owner,
                "refs",
                (int) state.number("refs"),
                "holder",
                NestedView.taskOf(lock.reference("word")),
                "waiters",
                NestedView.entries(heap, lock.object("waiters")).stream()
                    .map(entry -> NestedView.taskOf(entry.object("item")))
                    .collect(Collectors.toSet())));
      }
      waitLocks.set(state.serial() - 1, userOf(heap, lock.object("waitLock"), name));
    }
    seen.putAll(Map.of("state", states, "waitLock", waitLocks));
  }

  /** The task in the field, which has to be the one on whose list the state is. */
  private static ModelValue owner(Snapshot heap, HeapObject state) {
    ModelValue named = NestedView.taskOf(state.reference("owner"));
    TaskRecords records = new TaskRecords(heap, FutexTask.class);
    for (int task = 0; task < heap.tasks(); task++) {
      boolean listed =
          NestedView.entries(heap, records.of(task).object("states"))
              .contains(state.object("place"));
      if (listed != named.equals(ModelValue.task(task))) {
        return new ModelValue("Stray");
      }
    }
    return named;
  }

  /**
   * The holder of a wait lock, unless its call is for another futex: then it is on a chain walk.
   */
  private static ModelValue userOf(Snapshot heap, HeapObject waitLock, ModelValue futex) {
    ModelValue holder = SleepingLocks.holder(heap, waitLock);
    for (int task = 0; task < heap.tasks(); task++) {
      if (holder.equals(ModelValue.task(task))
          && (heap.phase(task).equals("exit") || NestedView.target(heap, task).equals(futex))) {
        return holder;
      }
    }
    return ModelValue.NONE;
  }

  private static HeapObject part(Snapshot heap, int task) {
    return NestedView.element(heap.workload(), "parts", task);
  }

  private static int ordinal(HeapObject holder, String field) {
    return (int) holder.object(field).number("ordinal");
  }

  static String requeue(@Nullable HeapObject waiter) {
    return REQUEUES.get(waiter == null ? 0 : ordinal(waiter, "requeue"));
  }

  private static Map<HeapObject, ModelValue> futexes(Snapshot heap) {
    Map<HeapObject, ModelValue> futexes = new LinkedHashMap<>();
    heap.workload()
        .object("words")
        .elements()
        .forEach(word -> futexes.put(word, NestedView.lock(futexes.size())));
    futexes.put(heap.workload().object("cond"), COND);
    return futexes;
  }

  private static Map<String, Object> word(int value) {
    return Map.of(
        "tid",
        TaskRecords.withId(PiWord.tid(value)),
        "waiters",
        PiWord.hasWaiters(value),
        "died",
        PiWord.ownerDied(value));
  }

  private static List<Map<String, Object>> queue(Snapshot heap, HeapObject futex) {
    List<Map<String, Object>> queue = new ArrayList<>();
    for (HeapObject entry : NestedView.entries(heap, futex.object("bucket").object("chain"))) {
      HeapObject waiter = entry.object("item");
      HeapObject state = waiter.reference("state");
      if (waiter.object("word").equals(futex)) {
        queue.add(
            Map.of(
                "task",
                NestedView.taskOf(waiter),
                "key",
                (int) entry.number("key"),
                "state",
                state == null ? 0 : state.serial()));
      }
    }
    return queue;
  }

  @Override
  public String stateHeading() {
    return "(tid,flags)[queue] pi(owner,rt owner)";
  }

  @Override
  public String state(Snapshot heap) {
    List<String> parts = new ArrayList<>();
    futexes(heap)
        .forEach(
            (futex, name) -> {
              String queue =
                  queue(heap, futex).stream()
                      .map(entry -> String.valueOf(entry.get("task")))
                      .collect(Collectors.joining(" ", "[", "]"))
                      .replace("[]", "");
              if (!name.equals(COND) || !queue.isEmpty()) {
                parts.add(
                    name
                        + (name.equals(COND) ? "" : describe((int) futex.number("value")))
                        + queue);
              }
            });
    for (HeapObject state : heap.instances(PiState.class)) {
      parts.add(
          "pi("
              + brief(owner(heap, state))
              + ","
              + brief(NestedView.taskOf(state.object("lock").reference("word")))
              + ")");
    }
    return String.join(" ", parts);
  }

  private static String brief(ModelValue task) {
    return task.equals(ModelValue.NONE) ? "-" : task.name();
  }

  private static String describe(int value) {
    String flags = (PiWord.hasWaiters(value) ? "W" : "") + (PiWord.ownerDied(value) ? "D" : "");
    return "("
        + brief(TaskRecords.withId(PiWord.tid(value)))
        + ","
        + (flags.isEmpty() ? "-" : flags)
        + ")";
  }

  @Override
  public Optional<String> decode(String field, long value) {
    return field.equals("FutexWord.value") ? Optional.of(describe((int) value)) : Optional.empty();
  }

  @Override
  public Optional<String> nameOf(Snapshot heap, HeapObject object) {
    String type = object.className();
    if (type.endsWith(".RtOwner")) {
      return Optional.of(
          "(" + brief(NestedView.taskOf(object)) + (object.flag("marked") ? ",W)" : ",-)"));
    }
    if (type.endsWith("Waiter")) {
      return Optional.of("waiter(" + NestedView.taskOf(object) + ")");
    }
    if (type.equals(RequeueState.class.getName())) {
      return Optional.of(REQUEUES.get((int) object.number("ordinal")));
    }
    Map<HeapObject, String> names = new HashMap<>();
    futexes(heap)
        .forEach(
            (futex, name) -> {
              HeapObject bucket = futex.object("bucket");
              names.putAll(
                  Map.of(
                      futex,
                      name.name(),
                      bucket,
                      name + ".bucket",
                      bucket.object("lock"),
                      name + ".bucket.lock"));
            });
    for (HeapObject state : heap.instances(PiState.class)) {
      String name = "pi" + state.serial();
      names.putAll(
          Map.of(
              state,
              name,
              state.object("lock"),
              name + ".rt",
              state.object("lock").object("waitLock"),
              name + ".waitLock"));
    }
    TaskRecords tasks = new TaskRecords(heap, PiTask.class);
    for (int task = 0; task < heap.tasks(); task++) {
      names.put(tasks.of(task).object("piLock"), ModelValue.task(task) + ".piLock");
    }
    return Optional.ofNullable(names.get(object)).or(() -> PartNames.of(heap, object));
  }
}
