package dev.lockstep.explorer.internal.weak;

import static dev.lockstep.explorer.internal.weak.Messages.ATTACHED;
import static dev.lockstep.explorer.internal.weak.Messages.CARRIES;
import static dev.lockstep.explorer.internal.weak.Messages.EARLIER;
import static dev.lockstep.explorer.internal.weak.Messages.FENCED;
import static dev.lockstep.explorer.internal.weak.Messages.LOADED;
import static dev.lockstep.explorer.internal.weak.Messages.NOW;
import static dev.lockstep.explorer.internal.weak.Messages.PENDING;
import static dev.lockstep.explorer.internal.weak.Messages.READ;
import static dev.lockstep.explorer.internal.weak.Messages.RELEASED;
import static dev.lockstep.explorer.internal.weak.Messages.SEEN;
import static dev.lockstep.explorer.internal.weak.Messages.STORED;
import static dev.lockstep.explorer.internal.weak.Messages.TOTAL;
import static dev.lockstep.explorer.internal.weak.Messages.VIEW;
import static dev.lockstep.explorer.internal.weak.Messages.WRITTEN;
import static dev.lockstep.explorer.internal.weak.Messages.ofTask;

import dev.lockstep.explorer.internal.vm.Mode;

/**
 * What accesses and fences do to {@link Messages}.
 *
 * <p>{@code SEEN} is happens-before with coherence: no task reads or writes before a message that
 * it has seen. The other two sets of a view keep the total order of volatile accesses and full
 * fences free of cycles. That order need not be the order of the steps, so it is kept as a graph.
 * An event in it can get a new predecessor only through an access that comes before one of its
 * <em>anchors</em>: the message of a volatile write, or what a full fence has seen. So the anchors
 * of an event and of all that precedes it, its <em>past</em>, are all that has to be kept.
 *
 * <p>{@code TOTAL} is the past of the task's next volatile access. {@code FENCED} is that of the
 * full fences that happen before the task, which precede whatever any access of it precedes. An
 * access before an anchor of its own past would close a cycle, and is not allowed.
 */
final class Rules {
  private final Messages memory;
  private final long[] sets;

  Rules(Messages memory) {
    this.memory = memory;
    sets = memory.sets;
  }

  /**
   * Returns the first message, of the cell whose last is given, that the task may read or follow.
   */
  int oldestFor(int task, int latest, boolean total, boolean reads) {
    long loaded = reads ? sets[ofTask(task) + LOADED] : 0;
    return memory.lastIn(sets[ofTask(task) + SEEN] | past(task, total) | loaded, latest);
  }

  /** Whether it can matter to the total order which message an access of the task meets. */
  boolean takesPartInOrder(int task, boolean total) {
    return total || past(task, false) != 0;
  }

  private long past(int task, boolean total) {
    return sets[ofTask(task) + (total ? TOTAL : FENCED)];
  }

  void read(int task, int message, boolean acquires, boolean total) {
    long past = past(task, total) | (total ? sets[memory.ofMessage(message) + WRITTEN] : 0);
    sets[memory.ofMessage(message) + READ] |= past;
    settle(task, message, past, total);
    receive(task, message, acquires);
  }

  /** Completes a message that has just been inserted. One that is {@code ATTACHED} also reads. */
  void write(int task, int message, Mode mode, boolean total) {
    int own = memory.ofMessage(message);
    sets[ofTask(task) + SEEN] |= memory.upTo(message);
    join(own, ofTask(task) + (mode.releases() ? NOW : RELEASED));
    if (mode.releases() || (memory.releasers & 1 << task) != 0) {
      memory.flags[message] |= CARRIES;
    }
    long past = past(task, total) | (total ? before(message) | memory.upTo(message) : 0);
    sets[own + WRITTEN] = past;
    settle(task, message, past, total);
    if (memory.has(message, ATTACHED)) {
      int previous = memory.ofMessage(message - 1);
      join(own, previous);
      sets[own + WRITTEN] |= sets[previous + WRITTEN];
      memory.flags[message] |= memory.flags[message - 1] & CARRIES;
      receive(task, message - 1, mode.acquires());
    }
    // Whoever reads it sees these anyway.
    sets[own + SEEN] &= ~memory.upTo(message);
  }

  /** Returns the pasts of all accesses that come before a message in its cell. */
  long before(int message) {
    int base = memory.baseOf(message);
    long past = sets[memory.ofMessage(base) + EARLIER];
    for (int each = base; each < message; each++) {
      past |= sets[memory.ofMessage(each) + WRITTEN] | sets[memory.ofMessage(each) + READ];
    }
    return past;
  }

  /** An access at a message precedes every event that has an anchor after that. */
  private void settle(int task, int message, long past, boolean total) {
    sets[ofTask(task) + SEEN] |= memory.upTo(message);
    if (total) {
      sets[ofTask(task) + TOTAL] = past;
    }
    if (past == 0 || memory.isLatest(message)) {
      return;
    }
    for (int i = 0, end = memory.ofMessage(memory.count); i < end; i++) {
      if ((sets[i] & 2L << message) != 0 && memory.isPast(i)) {
        sets[i] |= past;
      }
    }
  }

  private void receive(int task, int message, boolean acquires) {
    join(ofTask(task) + (acquires ? NOW : PENDING), memory.ofMessage(message));
  }

  void fence(int task, Mode mode) {
    int own = ofTask(task);
    if (mode.acquires()) {
      join(own + NOW, own + PENDING);
    }
    if (mode == Mode.VOLATILE) {
      long past = sets[own + TOTAL] | sets[own + SEEN];
      for (int message = 0; message < memory.count; message++) {
        if (memory.isLatest(message)) {
          int seen = memory.lastIn(sets[own + SEEN], message);
          past |= before(seen) | sets[memory.ofMessage(seen) + WRITTEN];
        }
      }
      sets[own + TOTAL] = past;
      sets[own + FENCED] = past;
    }
    if (mode.releases()) {
      join(own + RELEASED, own + NOW);
      memory.releasers |= 1 << task;
    }
    if (mode == Mode.LOAD_LOAD) {
      sets[own + LOADED] |= sets[own + PENDING + SEEN];
    }
    if (mode == Mode.STORE_STORE) {
      sets[own + RELEASED + SEEN] |= sets[own + STORED];
      memory.releasers |= 1 << task;
    }
  }

  /** Notes a message as the task's own, which its next store-store fence will pass on. */
  void sign(int task, int message) {
    sets[ofTask(task) + STORED] |= memory.upTo(message);
  }

  /** A wake-up has a place in the total order, and no more. It waits in an object's header. */
  void unpark(int task, int header) {
    sets[memory.ofMessage(header) + READ] |= past(task, true);
  }

  void unparked(int task, int header) {
    sets[ofTask(task) + TOTAL] |= sets[memory.ofMessage(header) + READ];
    sets[memory.ofMessage(header) + READ] = 0;
  }

  private void join(int view, int other) {
    for (int set = 0; set < VIEW; set++) {
      sets[view + set] |= sets[other + set];
    }
  }
}
