package dev.lockstep.explorer.internal.search;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/**
 * One behaviour, as the choices that lead to it. It does not depend on how states are numbered.
 *
 * @param loopStart the index of the step from which the rest repeats for ever, or {@link #NO_LOOP};
 *     it equals the number of steps if the last state is never left
 */
public record Schedule(List<Pick> steps, int loopStart) {
  public static final int NO_LOOP = -1;

  /** A task takes one alternative of its next step. */
  public record Pick(int task, int alternative) {}

  /** Follows the edges of {@code stem} from node 0. */
  public static Schedule along(Graph graph, IntList stem) {
    return graph.schedule(stem, null);
  }
}
