package dev.lockstep.explorer.internal.reduction;

import dev.lockstep.explorer.internal.state.Reducible;
import dev.lockstep.explorer.internal.state.Renumbering;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Walks under any memory model. A quiet step leaves all of the state as it is but the task's stack,
 * and so under weak memory it learns of no write.
 */
final class ReadingWalker extends Walker {
  private final Reducible space;
  private final int[] current;

  ReadingWalker(Reducible space) {
    super(space.skips());
    this.space = space;
    current = new int[space.width()];
  }

  @Override
  void begin(int[] state) {
    System.arraycopy(state, 0, current, 0, current.length);
  }

  @Override
  Stretch stretchOf(int[] state, int task) {
    begin(state);
    return walk(state, task);
  }

  /** What a step reads matters only if it is quiet, since no quiet step writes. */
  @Override
  CellSet offer(int[] state, int task, @Nullable Leg previous, List<Leg> legs) {
    int first = legs.size();
    space.successors(
        current,
        task,
        (label, next) -> {
          Leg leg = new Leg(previous, legs.size() - first, space.label(label), label, next[task]);
          leg.next = next.clone();
          leg.writes = cells.setOf(leg.label.footprint().written());
          legs.add(leg);
        });
    return Cells.NONE;
  }

  @Override
  Taken tryToTake(int[] state, Leg leg) {
    current[leg.task] = leg.stack;
    if (!Arrays.equals(current, leg.next)
        || !leg.onlyReads()
        || space.isOrderedWithAll(leg.label)) {
      return Taken.NOT;
    }
    leg.reads = cells.union(cells.setOf(leg.label.footprint().read()), leg.writes);
    leg.writes = Cells.NONE;
    return Taken.READING;
  }

  @Override
  boolean joinsTasks() {
    return false;
  }

  @Override
  Renumbering finish(int[] state, List<Leg> legs) {
    System.arraycopy(legs.get(0).next, 0, state, 0, state.length);
    return Renumbering.NONE;
  }
}
