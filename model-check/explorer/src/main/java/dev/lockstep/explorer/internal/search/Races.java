package dev.lockstep.explorer.internal.search;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * Finds data races: two accesses to a cell by different tasks, one a write and one plain, with no
 * happens-before between them.
 *
 * <p>What becomes of one {@link PastAccess} does not depend on any other. So a node can carry the
 * union of those of all paths to it, with no loss of precision, and the history of a path need not
 * be part of the state.
 *
 * <p>A rough pass comes first, in which the accesses to a cell are merged into one that only those
 * know who know them all. It misses no race, and clears most fields that a lock guards.
 */
public final class Races {
  /**
   * A race in a path.
   *
   * @param path its last step is the second access
   * @param firstStep the index in the path of the step with the first access
   * @param field the id of the field
   */
  public record Race(IntList path, int firstStep, int field) {}

  private Races() {}

  /** Returns a race on one of these fields, by a shortest path for its field. */
  public static Optional<Race> find(Graph graph, IntPredicate fields, Watch watch) {
    // One field at a time: the sets of all fields together would hardly ever repeat.
    Suspects suspects = new Suspects(graph.space);
    for (int field : suspects.fields().filter(fields).toArray()) {
      if (!meetsRace(graph, new PastAccesses(graph.space, suspects, field, true), watch)) {
        continue;
      }
      PastAccesses past = new PastAccesses(graph.space, suspects, field, false);
      if (meetsRace(graph, past, watch)) {
        IntList path =
            Paths.search(graph, 0, Antichains.EMPTY, automaton(graph, past), watch).orElseThrow();
        return Optional.of(new Race(path, firstStep(graph, past, path), field));
      }
    }
    return Optional.empty();
  }

  private static boolean meetsRace(Graph graph, PastAccesses past, Watch watch) {
    return past.sets.spread(graph, Antichains.EMPTY, automaton(graph, past), watch);
  }

  private static Paths.Automaton automaton(Graph graph, PastAccesses past) {
    return (set, node, edge) -> past.after(set, graph.labelId(edge));
  }

  /** Returns the latest step whose access races with the last step of the path. */
  private static int firstStep(Graph graph, PastAccesses past, IntList path) {
    for (int first = path.size() - 2; ; first--) {
      IntList accesses = past.addedBy(graph.labelId(path.getInt(first)));
      for (int i = 0; i < accesses.size(); i++) {
        int access = accesses.getInt(i);
        for (int step = first + 1; step < path.size() && access >= 0; step++) {
          access = past.accessAfter(access, graph.labelId(path.getInt(step)));
        }
        if (access == PastAccesses.RACE) {
          return first;
        }
      }
    }
  }
}
