package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.vm.Event;
import dev.lockstep.explorer.internal.vm.Heap;
import dev.lockstep.explorer.internal.vm.Mode;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntSet;

/**
 * The rows of a {@link RaceSieve}'s matrices: who or what can know of an access. A task's row is
 * its index. With fences it has two more, as in {@link PastAccess}. A cell has one if its field is
 * released to.
 */
final class Knowers {
  static final int NONE = -1;

  final int tasks;
  final boolean fences;
  final int rowsOfTasks;
  final int rows;

  private final Int2IntOpenHashMap rowOfCell = new Int2IntOpenHashMap();

  /** Leaving out the {@code dynamic} cells loses orderings, and never adds one. */
  Knowers(int tasks, Suspects suspects, boolean dynamic) {
    this.tasks = tasks;
    fences = suspects.events.stream().anyMatch(event -> event.kind() == Event.Kind.FENCE);
    rowOfCell.defaultReturnValue(NONE);
    rowsOfTasks = fences ? 3 * tasks : tasks;
    for (Event event : suspects.events) {
      boolean stores = event.writes() || event.kind() == Event.Kind.UNLOCK;
      if (stores
          && (dynamic || !Heap.isDynamic(event.to() % Heap.END))
          && (event.mode().releases() || (fences && event.mode() != Mode.PLAIN))) {
        suspects
            .placesOf(event.to())
            .forEach((int cell) -> rowOfCell.putIfAbsent(cell, rowsOfTasks + rowOfCell.size()));
      }
    }
    rows = rowsOfTasks + rowOfCell.size();
  }

  int ofCell(int cell) {
    return rowOfCell.get(cell);
  }

  /** The row of what a task will know after an acquire fence. */
  int awaited(int task) {
    return tasks + task;
  }

  /** The row of what a task knew at its last release fence. */
  int fenced(int task) {
    return 2 * tasks + task;
  }

  IntSet cells() {
    return rowOfCell.keySet();
  }
}
