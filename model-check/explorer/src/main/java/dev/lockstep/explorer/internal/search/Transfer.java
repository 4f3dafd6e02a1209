package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.vm.Event;
import dev.lockstep.explorer.internal.vm.Mode;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one step does to a {@link RaceSieve}'s matrix, as a short program of operations on rows. */
final class Transfer {
  // An operation is three numbers: its code, a row, and a mask or a second row.
  private static final int LEARN = 0;
  private static final int FORGET = 1;
  private static final int REQUIRE = 2;
  private static final int HIDE = 3;
  private static final int ACCESS = 4;

  /** Whether the step leads nowhere. */
  final boolean fails;

  private final Knowers knowers;
  private final LongArrayList program = new LongArrayList();
  private final @Nullable Shuffle shuffle;

  Transfer(Label step, Knowers knowers, Columns columns, @Nullable Shuffle shuffle) {
    this.knowers = knowers;
    this.shuffle = shuffle;
    fails = step.leadsNowhere();
    for (Label part : step.parts()) {
      for (Event event : part.events()) {
        if (event.kind() == Event.Kind.FENCE) {
          fence(part.task(), event.mode());
        } else {
          acquire(part.task(), event);
          access(part.task(), event, columns);
          release(part.task(), event);
        }
      }
    }
    program.trim();
  }

  /** It leaves out the load-load and store-store fences, which only clears fewer fields. */
  private void fence(int task, Mode mode) {
    if (mode.acquires()) {
      add(LEARN, task, knowers.awaited(task));
    }
    if (mode.releases()) {
      add(LEARN, knowers.fenced(task), task);
    }
  }

  private void acquire(int task, Event event) {
    int row = knowers.ofCell(event.from());
    if (row == Knowers.NONE
        || event.mode() == Mode.PLAIN
        || event.kind() == Event.Kind.WRITE
        || event.kind() == Event.Kind.UNLOCK) {
      return;
    }
    if (event.mode().acquires()) {
      add(LEARN, task, row);
    } else if (knowers.fences) {
      add(LEARN, knowers.awaited(task), row);
    }
  }

  private void access(int task, Event event, Columns columns) {
    if (!event.isAccess() || columns.at(event.cell()) == 0) {
      return;
    }
    boolean plain = event.mode() == Mode.PLAIN;
    add(REQUIRE, task, columns.conflictingWith(event));
    if (plain && event.writes()) {
      add(HIDE, task, columns.at(event.cell()));
    }
    add(ACCESS, task, columns.of(event.cell(), event.writes(), plain, task));
  }

  private void release(int task, Event event) {
    int row = knowers.ofCell(event.to());
    if (row == Knowers.NONE || event.kind() == Event.Kind.READ || event.kind() == Event.Kind.LOCK) {
      return;
    }
    if (event.kind() != Event.Kind.UPDATE || event.from() != event.to()) {
      add(FORGET, row, 0);
      if (event.kind() == Event.Kind.UPDATE && knowers.ofCell(event.from()) != Knowers.NONE) {
        add(LEARN, row, knowers.ofCell(event.from()));
      }
    }
    if (event.mode().releases()) {
      add(LEARN, row, task);
    } else if (knowers.fences && event.mode() != Mode.PLAIN) {
      add(LEARN, row, knowers.fenced(task));
    }
  }

  private void add(int code, int row, long operand) {
    program.add(code);
    program.add(row);
    program.add(operand);
  }

  /**
   * Returns what is equal for those that do the same. Many steps share one, which then stays in the
   * cache.
   */
  Object key() {
    return List.of(fails, program, Optional.ofNullable(shuffle));
  }

  /** Changes the matrix, and returns the columns with which the step may race. */
  long applyTo(long[] matrix) {
    long[] code = program.elements();
    long racing = 0;
    // Runs of accesses reach the other rows all at once: these bits are still to be set and
    // cleared.
    long set = 0;
    long cleared = 0;
    int task = 0;
    for (int i = 0; i < code.length; i += 3) {
      int row = (int) code[i + 1];
      long operand = code[i + 2];
      if (code[i] <= FORGET || row != task) {
        flush(matrix, task, set, cleared);
        set = 0;
        cleared = 0;
      }
      if (code[i] <= FORGET) {
        matrix[row] = code[i] == LEARN ? matrix[row] | matrix[(int) operand] : 0;
      } else if (code[i] == REQUIRE) {
        task = row;
        racing |= operand & ~matrix[row];
      } else if (code[i] == HIDE) {
        matrix[row] |= operand;
        set |= operand;
        cleared &= ~operand;
      } else {
        cleared |= operand;
      }
    }
    flush(matrix, task, set, cleared);
    if (shuffle != null) {
      shuffle.applyTo(matrix);
    }
    forgetWhatAllKnow(matrix);
    return racing;
  }

  private static void flush(long[] matrix, int task, long set, long cleared) {
    if ((set | cleared) != 0) {
      long own = matrix[task];
      for (int row = 0; row < matrix.length; row++) {
        matrix[row] = (matrix[row] | set) & ~cleared;
      }
      matrix[task] = own;
    }
  }

  /** An access that every task is ordered after is as good as none. */
  private void forgetWhatAllKnow(long[] matrix) {
    long known = -1;
    for (int task = 0; task < knowers.tasks; task++) {
      known &= matrix[task];
    }
    for (int row = 0; row < matrix.length; row++) {
      matrix[row] |= known;
    }
  }
}
