package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.state.Permutation;
import dev.lockstep.explorer.internal.state.Renumbering;
import dev.lockstep.explorer.internal.vm.Event;
import dev.lockstep.explorer.internal.vm.Mode;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An access that some task is not yet ordered after, with all that is ordered after it so far.
 *
 * <p>That is happens-before in a finite form. A task comes to know the access by acquiring from a
 * cell or a monitor that knows it, and a cell by a release from a task that knows it. Read-modify-
 * writes carry a cell's knowledge on and other writes replace it, as in C++20's release sequences.
 *
 * @param tasks three bits a task: it knows the access; it will after an acquire fence; it did at a
 *     release fence
 * @param readers a bit for each task whose reads know the access, since a load-load fence
 * @param author the task whose store-store fence passes the access on, or {@link #NOBODY}
 * @param cells the cells and monitors that know the access, in ascending order
 */
record PastAccess(
    int cell,
    int field,
    boolean write,
    boolean plain,
    long tasks,
    int readers,
    int author,
    IntList cells) {
  private static final int NOBODY = -1;

  /** With no store-store fence, writes that differ only in their author are the same. */
  static PastAccess of(Event event, int task, boolean storeFencesOccur) {
    return new PastAccess(
        event.cell(),
        event.field(),
        event.writes(),
        event.mode() == Mode.PLAIN,
        knows(task),
        0,
        storeFencesOccur && event.writes() ? task : NOBODY,
        IntList.of());
  }

  private static long knows(int task) {
    return 1L << (3 * task);
  }

  private static long awaitsFence(int task) {
    return 2L << (3 * task);
  }

  private static long fenced(int task) {
    return 4L << (3 * task);
  }

  boolean racesWith(Event event, int task) {
    return event.isAccess()
        && event.cell() == cell
        && (write || event.writes())
        && (plain || event.mode() == Mode.PLAIN)
        && (tasks & knows(task)) == 0
        && ((readers & 1 << task) == 0 || event.kind() == Event.Kind.WRITE);
  }

  /** Whatever would race with this access would also race with a plain write ordered after it. */
  boolean isHiddenBy(Event event) {
    return event.cell() == cell && event.writes() && event.mode() == Mode.PLAIN;
  }

  boolean isKnownToAll(int taskCount) {
    // The lowest of each task's three bits.
    long all = (knows(taskCount) - 1) / 7;
    return (tasks & all) == all;
  }

  /** Whether this one races with all that {@code other} races with, now and later. */
  boolean covers(PastAccess other) {
    return cell == other.cell
        && (write || !other.write)
        && (plain || !other.plain)
        && (tasks & ~other.tasks) == 0
        && (readers & ~other.readers) == 0
        && (author == NOBODY || author == other.author)
        && other.cells.containsAll(cells);
  }

  /** Passes the knowledge on. Without acquire fences, a relaxed read is of no consequence. */
  PastAccess after(Event event, int task, boolean acquireFencesOccur) {
    Event.Kind kind = event.kind();
    Mode mode = event.mode();
    boolean cellKnew = cells.contains(event.from());
    long now = tasks;
    if (cellKnew && mode != Mode.PLAIN && kind != Event.Kind.WRITE && kind != Event.Kind.UNLOCK) {
      now |= mode.acquires() ? knows(task) : acquireFencesOccur ? awaitsFence(task) : 0;
    }
    if (kind == Event.Kind.FENCE && mode.acquires() && (now & awaitsFence(task)) != 0) {
      now |= knows(task);
    }
    boolean releases = (now & knows(task)) != 0 && mode.releases();
    if ((now & knows(task)) != 0) {
      now =
          (now | (acquireFencesOccur ? awaitsFence(task) : 0))
              | (releases && kind == Event.Kind.FENCE ? fenced(task) : 0);
    }
    if (mode == Mode.STORE_STORE && task == author) {
      now |= fenced(task);
    }
    boolean learnsForReads =
        mode == Mode.LOAD_LOAD && (now & (awaitsFence(task) | knows(task))) == awaitsFence(task);
    int nowReaders = learnsForReads ? readers | 1 << task : readers;
    boolean passesOn = releases || (mode != Mode.PLAIN && (now & fenced(task)) != 0);
    boolean cellKnows =
        switch (kind) {
          case WRITE, UNLOCK -> passesOn;
          case UPDATE -> passesOn || cellKnew;
          default -> cellKnew;
        };
    if (cellKnows == cells.contains(event.to())) {
      return now == tasks && nowReaders == readers ? this : with(now, nowReaders, cells);
    }
    IntStream changed =
        cellKnows
            ? IntStream.concat(cells.intStream(), IntStream.of(event.to()))
            : cells.intStream().filter(each -> each != event.to());
    return with(now, nowReaders, IntList.of(changed.sorted().toArray()));
  }

  private PastAccess with(long newTasks, int newReaders, IntList newCells) {
    return new PastAccess(cell, field, write, plain, newTasks, newReaders, author, newCells);
  }

  /** Returns null if the accessed object has been collected. */
  @Nullable PastAccess renumbered(Renumbering renumbering) {
    if (renumbering.isNone()) {
      return this;
    }
    int moved = renumbering.apply(cell);
    int[] survivors =
        cells.intStream().map(renumbering::apply).filter(each -> each != 0).sorted().toArray();
    Permutation names = renumbering.permutation();
    return moved == 0
        ? null
        : new PastAccess(
            moved,
            field,
            write,
            plain,
            renamed(names),
            names.tasks(readers),
            author == NOBODY ? NOBODY : names.task(author),
            IntList.of(survivors));
  }

  private long renamed(Permutation permutation) {
    long result = 0;
    for (int task = 0; tasks >>> (3 * task) != 0; task++) {
      result |= (tasks >>> (3 * task) & 7) << (3 * permutation.task(task));
    }
    return result;
  }
}
