package dev.lockstep.explorer.internal.weak;

import static dev.lockstep.explorer.internal.weak.Messages.EARLIER;
import static dev.lockstep.explorer.internal.weak.Messages.FENCED;
import static dev.lockstep.explorer.internal.weak.Messages.LOADED;
import static dev.lockstep.explorer.internal.weak.Messages.NOW;
import static dev.lockstep.explorer.internal.weak.Messages.PENDING;
import static dev.lockstep.explorer.internal.weak.Messages.RELEASED;
import static dev.lockstep.explorer.internal.weak.Messages.SEEN;
import static dev.lockstep.explorer.internal.weak.Messages.STORED;
import static dev.lockstep.explorer.internal.weak.Messages.VIEW;
import static dev.lockstep.explorer.internal.weak.Messages.ofTask;

import dev.lockstep.explorer.internal.state.Renumbering;
import dev.lockstep.explorer.internal.vm.Heap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** Drops from {@link Messages} what can no longer matter, and keeps them in step with the heap. */
final class Pruner {
  private final Messages memory;
  private final Rules rules;
  private final Heap heap;
  private final long[] sets;

  Pruner(Messages memory, Rules rules, Heap heap) {
    this.memory = memory;
    this.rules = rules;
    this.heap = heap;
    sets = memory.sets;
  }

  /** Leaves a cell with its latest message alone, which has no part in the total order. */
  void keepOnly(int latest) {
    Arrays.fill(sets, memory.ofMessage(latest) + VIEW, memory.ofMessage(latest + 1), 0);
    memory.flags[latest] = 0;
    int base = memory.baseOf(latest);
    if (base < latest) {
      memory.drop(base, latest);
    }
  }

  /**
   * A plain write that is in no race happens after all accesses of its cell, and before all later.
   */
  void overwrite(int latest) {
    Arrays.fill(sets, memory.ofMessage(latest), memory.ofMessage(latest) + VIEW, 0);
    keepOnly(latest);
  }

  /**
   * Drops the messages that all tasks but the {@code finished} have passed, and then the oldest of
   * a cell that still has more than {@code history} old ones. Returns whether it did the latter.
   */
  boolean dropPassed(int finished, int history) {
    long passed = -1;
    for (int task = 0; task < memory.tasks; task++) {
      if ((finished & 1 << task) == 0) {
        passed &= sets[ofTask(task) + SEEN] | sets[ofTask(task) + FENCED];
      } else {
        Arrays.fill(sets, ofTask(task), ofTask(task + 1), 0);
      }
    }
    memory.releasers &= ~finished;
    boolean forced = false;
    for (int latest = memory.count - 1; latest >= 0; ) {
      int base = memory.baseOf(latest);
      int needed = memory.lastIn(passed, latest);
      int kept = Math.max(needed, latest - history);
      forced |= kept > needed;
      if (kept > base) {
        sets[memory.ofMessage(kept) + EARLIER] = rules.before(kept);
        memory.drop(base, kept);
      }
      latest = base - 1;
    }
    return forced;
  }

  /** Returns the dynamic objects that old values refer to. */
  int[] roots() {
    int[] roots = IntArrays.EMPTY_ARRAY;
    for (int message = 0; message < memory.count; message++) {
      if (Heap.isDynamic(memory.values[message]) && heap.holdsReference(memory.cells[message])) {
        roots = Arrays.copyOf(roots, roots.length + 1);
        roots[roots.length - 1] = (int) memory.values[message];
      }
    }
    return roots;
  }

  void follow(Renumbering objects) {
    if (objects.moves().isEmpty()) {
      return;
    }
    for (int latest = memory.count - 1; latest >= 0; ) {
      int base = memory.baseOf(latest);
      if (objects.apply(memory.cells[base]) == 0) {
        memory.drop(base, latest + 1);
      }
      latest = base - 1;
    }
    for (int message = 0; message < memory.count; message++) {
      if (heap.holdsReference(memory.cells[message])) {
        memory.values[message] = objects.apply((int) memory.values[message]);
      }
      memory.cells[message] = objects.apply(memory.cells[message]);
    }
    memory.sort();
  }

  /** Gives equal memories one form: no blank cell is listed, and nothing known is also pending. */
  void normalise() {
    for (int message = memory.count - 1; message >= 0; message--) {
      if (memory.isBase(message) && memory.isLatest(message) && isBlank(message)) {
        memory.remove(message, message + 1);
      }
    }
    for (int task = 0; task < memory.tasks; task++) {
      for (int set = 0; set < VIEW; set++) {
        sets[ofTask(task) + PENDING + set] &= ~sets[ofTask(task) + NOW + set];
      }
      sets[ofTask(task) + LOADED] &= ~sets[ofTask(task) + NOW + SEEN];
      sets[ofTask(task) + STORED] &= ~sets[ofTask(task) + RELEASED + SEEN];
    }
  }

  private boolean isBlank(int message) {
    long any = memory.flags[message];
    for (int i = memory.ofMessage(message); i < memory.ofMessage(message + 1); i++) {
      any |= sets[i];
    }
    return any == 0;
  }
}
