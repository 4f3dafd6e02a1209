package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.Workers;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds data races: two accesses to a cell by different tasks, one a write and one plain, with no
 * happens-before between them.
 *
 * <p>What becomes of one {@link PastAccess} does not depend on any other. So a node can carry the
 * union of those of all paths to it, with no loss of precision, and the history of a path need not
 * be part of the state.
 *
 * <p>That is slow, so a {@link RaceSieve} comes first. A single run goes without, and so confirms a
 * race by other means.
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

  private static final int ALL_TASKS = -1;

  private Races() {}

  /** Returns a race on one of these fields, by a shortest path for its field. */
  public static Optional<Race> find(Graph graph, IntPredicate fields, Watch watch) {
    Suspects suspects = new Suspects(graph.space);
    IntPredicate uncleared =
        graph instanceof Run
            ? fields
            : RaceSieve.uncleared(graph, suspects, fields, watch)::contains;
    // One field at a time: the sets of all fields together would hardly ever repeat.
    for (int field : suspects.fields().filter(uncleared).toArray()) {
      if (meetsRace(graph, suspects, field, watch)) {
        PastAccesses past = new PastAccesses(graph.space, suspects, field, ALL_TASKS);
        IntList path =
            Paths.search(graph, 0, Antichains.EMPTY, automaton(graph, past), watch).orElseThrow();
        return Optional.of(new Race(path, firstStep(graph, past, path), field));
      }
    }
    return Optional.empty();
  }

  /** Each task's accesses are followed on their own too, for the same reason. */
  private static boolean meetsRace(Graph graph, Suspects suspects, int field, Watch watch) {
    AtomicBoolean found = new AtomicBoolean();
    IntStream groups =
        graph instanceof Run
            ? IntStream.of(ALL_TASKS)
            : IntStream.range(0, graph.space.tasks()).map(task -> 1 << task);
    Workers.run(
        groups
            .<Runnable>mapToObj(
                tasks ->
                    () -> {
                      PastAccesses past = new PastAccesses(graph.space, suspects, field, tasks);
                      if (past.sets.spread(
                          graph, Antichains.EMPTY, automaton(graph, past), watch.fork())) {
                        found.set(true);
                      }
                    })
            .toList());
    return found.get();
  }

  private static Paths.Automaton automaton(Graph graph, PastAccesses past) {
    return (set, node, edge) -> past.after(set, graph.labelId(edge));
  }

  /** Returns the latest step whose access races with the last step of the path. */
  private static int firstStep(Graph graph, PastAccesses past, IntList path) {
    for (int first = path.size() - 1; ; first--) {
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
