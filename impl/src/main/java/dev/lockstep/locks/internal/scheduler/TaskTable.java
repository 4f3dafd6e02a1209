package dev.lockstep.locks.internal.scheduler;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Gives each task an id that fits in a lock word, and finds the task by it. The table holds tasks
 * weakly: {@link LiveTasks} keeps a task while its thread lives, and its id is reused once it has
 * been collected.
 */
final class TaskTable {
  private static final class Slot extends WeakReference<Task> {
    final int id;

    Slot(Task task, ReferenceQueue<Task> queue) {
      super(task, queue);
      this.id = task.id;
    }
  }

  private final ReferenceQueue<Task> collected = new ReferenceQueue<>();
  private final BitSet idsInUse = new BitSet();

  private int serial;

  /** Indexed by id. Written under this table's monitor, and replaced by a copy when it grows. */
  private volatile @Nullable Slot[] slots = new Slot[16];

  synchronized Task register() {
    reclaim();
    int id = idsInUse.nextClearBit(1);
    idsInUse.set(id);
    @Nullable Slot[] table = id < slots.length ? slots : Arrays.copyOf(slots, 2 * id);
    Task task = new Task(id, serial++);
    table[id] = new Slot(task, collected);
    slots = table;
    return task;
  }

  /**
   * Returns the task with this id. The caller has read the id, with acquire, from a word in which
   * the task released it, and the task is still inside its call.
   */
  Task find(int id) {
    Task task = peek(id);
    if (task == null) {
      throw new IllegalStateException("a lock word names task " + id + ", whose thread has ended");
    }
    return task;
  }

  /**
   * Returns the task with this id if it is there to be seen. It may be a later one with that id.
   */
  @Nullable Task peek(int id) {
    @Nullable Slot[] table = slots;
    Slot slot = id < table.length ? table[id] : null;
    return slot == null ? null : slot.get();
  }

  private void reclaim() {
    for (Reference<?> dead = collected.poll(); dead != null; dead = collected.poll()) {
      int id = ((Slot) dead).id;
      slots[id] = null;
      idsInUse.clear(id);
    }
  }
}
