package dev.lockstep.suite.internal.scheduler;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.TaskLocal;
import dev.lockstep.suite.internal.Misuse;
import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * One task makes three parts in any order. The other looks for any that it has heard of, while the
 * first goes on adding. Each finds the part that was made, and there is no race.
 */
final class TaskParts implements Workload {
  private static final int PARTS = 3;

  private final Task task = new Task(1, 0);
  private final TaskLocal<?>[] keys = new TaskLocal<?>[PARTS];
  private final AtomicReferenceArray<Object> announced = new AtomicReferenceArray<>(PARTS);

  TaskParts() {
    for (int i = 0; i < PARTS; i++) {
      keys[i] = new TaskLocal<>(owner -> new Object());
    }
  }

  @Override
  public void run(int index) {
    for (int turn = 0; turn < PARTS; turn++) {
      int key = Steps.choose(PARTS);
      Object known = announced.get(key);
      if (known != null) {
        Misuse.require(keys[key].of(task) == known, "a task's part is lost, or is another");
      } else if (index == 0) {
        Misuse.require(keys[key].find(task) == null, "a part is there before it is made");
        announced.set(key, keys[key].of(task));
      }
    }
  }
}
