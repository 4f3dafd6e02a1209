package dev.lockstep.suite.internal;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.refinement.View;
import dev.lockstep.tla.ModelValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** For views: the tasks' records in a snapshot, and the way back from a record to its task. */
public final class TaskRecords {
  private final List<HeapObject> records = new ArrayList<>();

  /** Takes the class of a part that {@link SchedulerModel#give} has made. */
  public TaskRecords(Snapshot heap, Class<?> type) {
    for (HeapObject task : tasks(heap)) {
      HeapObject link = Objects.requireNonNull(task).object("parts");
      while (!link.object("part").className().equals(type.getName())) {
        link = link.object("next");
      }
      records.add(link.object("part"));
    }
  }

  private static List<@Nullable HeapObject> tasks(Snapshot heap) {
    return heap.statics(SchedulerModel.class).object("TASKS").elements();
  }

  /** Returns all parts of one task. */
  static List<HeapObject> parts(Snapshot heap, int task) {
    List<HeapObject> parts = new ArrayList<>();
    HeapObject record = tasks(heap).get(task);
    for (HeapObject link = record == null ? null : record.reference("parts");
        link != null;
        link = link.reference("next")) {
      parts.add(link.object("part"));
    }
    return parts;
  }

  /** Returns the task with this {@link Task#id}, or None for 0. */
  public static ModelValue withId(long id) {
    return id == 0 ? ModelValue.NONE : ModelValue.task((int) id - 1);
  }

  public HeapObject of(int task) {
    return records.get(task);
  }

  /** Returns the task whose record a field points at, or None for null. */
  public ModelValue pointedAt(HeapObject holder, String field) {
    HeapObject record = holder.reference(field);
    if (record == null) {
      return ModelValue.NONE;
    }
    return ownerOf(record).orElse(new ModelValue("Stray"));
  }

  /** For records with a field {@code next}: each link, as in {@code t1>t2}. */
  public Stream<String> links() {
    return IntStream.range(0, records.size())
        .filter(task -> of(task).reference("next") != null)
        .mapToObj(task -> ModelValue.task(task) + ">" + pointedAt(of(task), "next"));
  }

  public Optional<ModelValue> ownerOf(HeapObject record) {
    int task = records.indexOf(record);
    return task < 0 ? Optional.empty() : Optional.of(ModelValue.task(task));
  }

  /** For {@link View#nameOf}: a record goes by its task's name, and the lock by none. */
  public Optional<String> nameOf(Snapshot heap, HeapObject object) {
    return object.equals(heap.workload().object("lock"))
        ? Optional.of("")
        : ownerOf(object).map(ModelValue::name);
  }
}
