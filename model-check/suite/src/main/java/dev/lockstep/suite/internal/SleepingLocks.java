package dev.lockstep.suite.internal;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.OptimisticSpinQueue;
import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.internal.rt_mutex.PriorityList;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.WakeQueue;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.View;
import dev.lockstep.tla.ModelValue;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What the views and the scenarios of the sleeping locks share. */
public final class SleepingLocks {
  /** The specs' names for the sleep states of {@link SchedulerModel}, in their order. */
  private static final List<String> SLEEP_STATES = List.of("running", "waiting", "woken", "none");

  /** The explorer cannot run the code that reads what this keeps. */
  public static final String UNJUDGED = "DeadlockException.<init>";

  private SleepingLocks() {}

  /** A scenario with the real spinlock and spin queue inside. */
  public static Scenario whole(Class<? extends Workload> workload) {
    return Scenario.of(workload)
        .standIn(WakeQueue.class, WakeQueueModel.class)
        .standIn(Scheduler.class, SchedulerModel.class)
        .view(new PartNames(heap -> Map.of()))
        .assumeRetriesSucceed()
        .assumeTimersRunOut()
        .notJudging(UNJUDGED);
  }

  /** Stands their contracts in for the spinlock and the spin queue. */
  public static Scenario composed(Scenario whole) {
    return withInnerModels(whole).assumeFairWaits();
  }

  /** Likewise, for a scenario that checks no progress. */
  public static Scenario withInnerModels(Scenario whole) {
    return whole
        .standIn(QSpinLock.class, SpinLockModel.class)
        .standIn(OptimisticSpinQueue.class, SpinQueueModel.class);
  }

  public static String sleepState(Snapshot heap, int task) {
    return state(heap, task, "sleep");
  }

  /** Returns the state that a task has put aside for one of PREEMPT_RT's spinlocks, or "none". */
  public static String savedState(Snapshot heap, int task) {
    return state(heap, task, "saved");
  }

  private static String state(Snapshot heap, int task, String field) {
    HeapObject books = heap.statics(SchedulerModel.class).object("BOOKS").elements().get(task);
    return SLEEP_STATES.get((int) Objects.requireNonNull(books).number(field));
  }

  /** Returns the holder of the lock's field {@code listLock}, or None. */
  public static ModelValue listHolder(Snapshot heap, HeapObject lock) {
    return holder(heap, lock.object("listLock"));
  }

  /** Returns the holder of a spinlock, real or stood in for, or None. */
  public static ModelValue holder(Snapshot heap, HeapObject spinLock) {
    HeapObject thread = spinLock.reference("owner");
    for (int task = 0; thread != null && task < heap.tasks(); task++) {
      if (heap.thread(task).equals(thread)) {
        return ModelValue.task(task);
      }
    }
    return ModelValue.NONE;
  }

  /**
   * Returns the tasks in the lock's field {@code list}. A cycle shows as a list that is too long.
   */
  public static List<ModelValue> listed(Snapshot heap, HeapObject lock) {
    List<ModelValue> tasks = new ArrayList<>();
    for (HeapObject each = lock.object("list").reference("first");
        each != null && tasks.size() <= heap.tasks();
        each = each.reference("next")) {
      tasks.add(taskOf(each));
    }
    return tasks;
  }

  /** As {@link #listed}, where the field is a {@link PriorityList} of waiters. */
  public static List<ModelValue> queued(Snapshot heap, HeapObject lock) {
    return items(heap, lock.object("list")).map(SleepingLocks::taskOf).toList();
  }

  /** Returns those of a {@link PriorityList}. A cycle shows as a list that is too long. */
  public static Stream<HeapObject> items(Snapshot heap, HeapObject list) {
    return Stream.iterate(list.reference("first"), Objects::nonNull, each -> each.reference("next"))
        .limit(heap.tasks() + 1L)
        .map(entry -> entry.object("item"));
  }

  /** Returns the tasks in a wait whose waiter, of this class, has its field {@code granted} set. */
  public static Set<ModelValue> granted(Snapshot heap, Class<?> type) {
    Set<ModelValue> tasks = new HashSet<>();
    for (HeapObject waiter : heap.instances(type)) {
      int task = (int) waiter.object("task").number("id") - 1;
      if (waiter.flag("granted") && !sleepState(heap, task).equals("running")) {
        tasks.add(ModelValue.task(task));
      }
    }
    return tasks;
  }

  public static ModelValue taskOf(HeapObject waiter) {
    return TaskRecords.withId(waiter.object("task").number("id"));
  }

  /**
   * For {@link View#nameOf}: the holder of the words has no name, and a waiter goes by its task's.
   */
  public static Optional<String> nameOf(Snapshot heap, HeapObject words, HeapObject object) {
    String type = object.className();
    if (type.endsWith("Waiter")) {
      return Optional.of("waiter(" + taskOf(object) + ")");
    }
    if (type.endsWith("List") || type.equals(QSpinLock.class.getName())) {
      return Optional.of(type.endsWith("List") ? "list" : "listLock");
    }
    return object.equals(words) ? Optional.of("") : PartNames.of(heap, object);
  }
}
