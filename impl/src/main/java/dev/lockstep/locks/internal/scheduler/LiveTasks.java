package dev.lockstep.locks.internal.scheduler;

import java.lang.ref.Cleaner;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one task for each thread, for as long as that thread lives.
 *
 * <p>A thread-local cannot do that: the common pool, among others, erases those of a thread that
 * goes on running. With its task the thread would lose its id, its priority and all that it holds.
 * So {@link Scheduler}'s thread-local is only a cache of this map.
 *
 * <p>A task refers to its thread, so a weak map would never let go of either. Instead the ended
 * threads are swept out after each garbage collection, and whenever the map has doubled.
 */
final class LiveTasks {
  private static final int SMALLEST_SWEEP = 64;

  /** Compares threads by identity, whatever a subclass says of equality or of its id. */
  private record Key(Thread thread) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && key.thread == thread;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(thread);
    }
  }

  private final TaskTable table;

  /** Changed under this object's monitor, which guards the fields below too. */
  private final Map<Key, Task> tasks = new ConcurrentHashMap<>();

  private int sizeOfNextSweep = SMALLEST_SWEEP;
  private boolean awaitsCollection;

  LiveTasks(TaskTable table) {
    this.table = table;
  }

  /** Returns the calling thread's task, which is made on first use. */
  Task current() {
    Key self = new Key(Thread.currentThread());
    Task task = tasks.get(self);
    return task != null ? task : add(self);
  }

  private synchronized Task add(Key self) {
    if (!awaitsCollection) {
      sweepAfterCollection(Cleaner.create());
      awaitsCollection = true;
    }
    if (tasks.size() >= sizeOfNextSweep) {
      sweep();
    }
    Task task = table.register();
    tasks.put(self, task);
    return task;
  }

  /** Only the pending action refers to the cleaner, whose daemon thread ends with the last one. */
  private void sweepAfterCollection(Cleaner cleaner) {
    cleaner.register(new Object(), () -> collected(cleaner));
  }

  private synchronized void collected(Cleaner cleaner) {
    // If the heap is too full to go on, the next new thread starts another cleaner.
    awaitsCollection = false;
    sweep();
    if (!tasks.isEmpty()) {
      sweepAfterCollection(cleaner);
      awaitsCollection = true;
    }
  }

  private void sweep() {
    tasks.keySet().removeIf(key -> !key.thread.isAlive());
    // Second: if the map is empty now, no further sweep will come.
    RecentAnswers.sweep();
    sizeOfNextSweep = Math.max(SMALLEST_SWEEP, 2 * tasks.size());
  }
}
