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
    PastAccesses all = new PastAccesses(graph.space, fields);
    Antichains.Rejection found =
        all.sets.spread(graph, Antichains.EMPTY, automaton(graph, all), watch).orElse(null);
    if (found == null) {
      return Optional.empty();
    }
    int field =
        all.access(racing(all, all.sets.members(found.set()), graph.labelId(found.edge()))).field();
    PastAccesses past = new PastAccesses(graph.space, each -> each == field);
    IntList path =
        Paths.search(graph, 0, Antichains.EMPTY, automaton(graph, past), watch).orElseThrow();
    return Optional.of(new Race(path, firstStep(graph, past, path), field));
  }

  private static Paths.Automaton automaton(Graph graph, PastAccesses past) {
    return (set, node, edge) -> past.after(set, graph.labelId(edge));
  }

  private static int racing(PastAccesses past, IntList accesses, int label) {
    return accesses
        .intStream()
        .filter(access -> past.accessAfter(access, label) == PastAccesses.RACE)
        .findFirst()
        .orElseThrow();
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
