package dev.lockstep.suite.internal.rt_mutex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.Snapshot;
import dev.lockstep.explorer.internal.search.StateGraph;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.suite.internal.Move;
import dev.lockstep.suite.internal.NestedView;
import dev.lockstep.suite.internal.Rung;
import dev.lockstep.suite.internal.SleepingLocks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An opening deals with locks and tasks in a fixed order, and that loses no wait graph. */
class OpeningTest {
  private static final int NONE = -1;

  @ParameterizedTest
  @CsvSource({"3, 2, false", "3, 3, true", "4, 3, true"})
  void itBuildsEveryWaitGraphWithNoCycle(int tasks, int locks, boolean inOrder) {
    Rung rung = Rung.staged(tasks, locks, 0, Move.LOCK);
    StateGraph graph =
        new StateGraph(
            Definitions.of(Cast.of(inOrder ? rung : rung.inAnyOrder()).composed())
                .program()
                .open());
    graph.explore(Integer.MAX_VALUE, Watch.NONE);

    Set<List<String>> built = new HashSet<>();
    for (int node = 0; node < graph.nodes(); node++) {
      Snapshot heap = graph.space.snapshot(graph.state(node));
      int[] owners = new int[locks];
      int[] awaited = new int[tasks];
      Arrays.fill(owners, NONE);
      boolean still = true;
      for (int task = 0; task < tasks; task++) {
        long holds = NestedView.element(heap.workload(), "books", task).number("holds");
        for (int lock = 0; lock < locks; lock++) {
          owners[lock] = (holds >> lock & 1) != 0 ? task : owners[lock];
        }
        awaited[task] = (int) NestedView.element(heap.workload(), "books", task).number("target");
        still &= awaited[task] == NONE || SleepingLocks.sleepState(heap, task).equals("waiting");
      }
      if (still && isForest(owners, awaited)) {
        built.add(shape(owners, awaited));
      }
    }

    Set<List<String>> all = new HashSet<>();
    for (int[] owners : functions(locks, tasks)) {
      for (int[] awaited : functions(tasks, locks)) {
        if (isForest(owners, awaited)) {
          all.add(shape(owners, awaited));
        }
      }
    }
    assertThat(built).hasSizeGreaterThan(10).isEqualTo(all);
  }

  /** Returns each way to give so many places a value below {@code values}, or none. */
  private static List<int[]> functions(int places, int values) {
    List<int[]> all = new ArrayList<>();
    for (int code = 0; code < Math.pow(values + 1, places); code++) {
      int[] function = new int[places];
      for (int place = 0, rest = code; place < places; place++, rest /= values + 1) {
        function[place] = rest % (values + 1) - 1;
      }
      all.add(function);
    }
    return all;
  }

  /** Whether each chain of waits ends at a task that does not wait. */
  private static boolean isForest(int[] owners, int[] awaited) {
    for (int start = 0; start < awaited.length; start++) {
      int task = start;
      for (int links = 0; awaited[task] != NONE; links++) {
        task = owners[awaited[task]];
        if (task == NONE || links == awaited.length) {
          return false;
        }
      }
    }
    return true;
  }

  /** The same for two graphs that differ only in the names of tasks and locks. */
  private static List<String> shape(int[] owners, int[] awaited) {
    return trees(NONE, awaited, owners);
  }

  /** Tasks and locks alternate along a path, so the two arrays change places at each level. */
  private static List<String> trees(int parent, int[] parents, int[] parentsBelow) {
    return IntStream.range(0, parents.length)
        .filter(child -> parents[child] == parent)
        .mapToObj(child -> trees(child, parentsBelow, parents).toString())
        .sorted()
        .toList();
  }
}
