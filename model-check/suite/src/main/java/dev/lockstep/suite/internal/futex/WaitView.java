package dev.lockstep.suite.internal.futex;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.locks.internal.futex.FutexWaiter;
import dev.lockstep.locks.internal.rt_mutex.PiTask;
import dev.lockstep.refinement.View;
import dev.lockstep.suite.internal.NestedView;
import dev.lockstep.suite.internal.SleepingLocks;
import dev.lockstep.suite.internal.TaskRecords;
import dev.lockstep.tla.ModelValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Shows a {@link WaitClient}'s futexes as the observed variables of {@code FutexWait.tla}. */
final class WaitView implements View {
  @Override
  public Map<String, Object> observe(Snapshot heap) {
    List<HeapObject> words = words(heap);
    List<HeapObject> buckets =
        words.stream().map(word -> word.object("bucket")).distinct().toList();
    TaskRecords tasks = new TaskRecords(heap, PiTask.class);
    Map<String, Object> seen = new HashMap<>();
    seen.put("phase", View.perTask(heap, heap::phase));
    seen.put("args", View.perTask(heap, task -> args(books(heap, task))));
    seen.put("result", View.perTask(heap, task -> (int) books(heap, task).number("result")));
    seen.put("value", words.stream().map(word -> (int) word.number("value")).toList());
    seen.put("prio", View.perTask(heap, task -> (int) tasks.of(task).number("base")));
    seen.put("chain", buckets.stream().map(bucket -> chain(heap, bucket, words)).toList());
    seen.put("count", buckets.stream().map(bucket -> (int) bucket.number("count")).toList());
    seen.put(
        "locker",
        buckets.stream().map(bucket -> SleepingLocks.holder(heap, bucket.object("lock"))).toList());
    Map<ModelValue, Object> home = View.perTask(heap, task -> 0);
    for (HeapObject waiter : heap.instances(FutexWaiter.class)) {
      HeapObject bucket = waiter.reference("home");
      home.put(NestedView.taskOf(waiter), bucket == null ? 0 : 1 + buckets.indexOf(bucket));
    }
    seen.put("home", home);
    seen.put("sleep", View.perTask(heap, task -> SleepingLocks.sleepState(heap, task)));
    return seen;
  }

  private static HeapObject books(Snapshot heap, int task) {
    return NestedView.element(heap.workload(), "books", task);
  }

  private static List<HeapObject> words(Snapshot heap) {
    return heap.workload().object("futexes").elements().stream()
        .map(futex -> Objects.requireNonNull(futex).object("word"))
        .toList();
  }

  private static Map<String, Object> args(HeapObject books) {
    long bits = books.number("bits");
    return Map.of(
        "f", (int) books.number("first"),
        "g", (int) books.number("second"),
        "val", (int) books.number("value"),
        "bits", Stream.of(1, 2).filter(bit -> (bits & bit) != 0).collect(Collectors.toSet()),
        "n", (int) books.number("wakes"),
        "m", (int) books.number("moves"));
  }

  private static List<Map<String, Object>> chain(
      Snapshot heap, HeapObject bucket, List<HeapObject> words) {
    return NestedView.entries(heap, bucket.object("chain")).stream()
        .map(entry -> entry.object("item"))
        .map(
            waiter ->
                Map.<String, Object>of(
                    "task",
                    NestedView.taskOf(waiter),
                    "futex",
                    1 + words.indexOf(waiter.object("word"))))
        .toList();
  }

  @Override
  public String stateHeading() {
    return "futex=value[waiters]";
  }

  @Override
  public String state(Snapshot heap) {
    List<HeapObject> words = words(heap);
    List<String> parts = new ArrayList<>();
    for (HeapObject word : words) {
      int number = 1 + words.indexOf(word);
      parts.add(
          chain(heap, word.object("bucket"), words).stream()
              .filter(entry -> Objects.equals(entry.get("futex"), number))
              .map(entry -> String.valueOf(entry.get("task")))
              .collect(
                  Collectors.joining(" ", "f" + number + "=" + word.number("value") + "[", "]")));
    }
    return String.join(" ", parts);
  }

  @Override
  public Optional<String> nameOf(Snapshot heap, HeapObject object) {
    if (object.className().equals(FutexWaiter.class.getName())) {
      return Optional.of("waiter(" + NestedView.taskOf(object) + ")");
    }
    Map<HeapObject, String> names = new HashMap<>();
    List<HeapObject> words = words(heap);
    for (HeapObject word : words) {
      HeapObject bucket = word.object("bucket");
      String name = "bucket" + (1 + bucket.number("index"));
      names.putAll(
          Map.of(
              word,
              "f" + (1 + words.indexOf(word)),
              bucket,
              name,
              bucket.object("lock"),
              name + ".lock"));
    }
    return Optional.ofNullable(names.get(object));
  }
}
