package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.state.IntPages;
import dev.lockstep.explorer.internal.state.Interner;
import dev.lockstep.explorer.internal.state.NarrowPages;
import dev.lockstep.explorer.internal.state.Permutation;
import dev.lockstep.explorer.internal.state.Permutations;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A graph that is reduced by symmetry, with some tasks told apart again. A node is one of that
 * graph's, with the names that those tasks have there. So a property of one task among n costs n
 * times the reduced graph, and not n factorial.
 */
final class FollowingGraph extends Graph {
  private final StateGraph root;
  private final IntList tasks;
  private final int rootExpanded;

  /** A <em>place</em> is the names that the tasks have. For each, what renames them back. */
  private final List<Permutation> frames = new ArrayList<>();

  /** By place and permutation. */
  private final int[][] placeAfter;

  /** By node: its origin, and its place. One last node stands for all that are not expanded. */
  private final IntPages origins = new IntPages();

  private final NarrowPages places = new NarrowPages();

  FollowingGraph(StateGraph root, IntList tasks, Watch watch) {
    super(root.space);
    this.root = root;
    this.tasks = tasks;
    rootExpanded = root.expanded();
    placeAfter = findPlaces(space.symmetry());
    if ((long) rootExpanded * frames.size() >= Integer.MAX_VALUE) {
      throw new LimitException("more than " + Integer.MAX_VALUE + " states");
    }
    int[] numbers = number(watch);
    int unexpanded = (int) origins.size();
    for (int node = 0; node < unexpanded; node++) {
      for (int edge = root.firstEdge(origin(node)), end = root.endEdge(origin(node));
          edge < end;
          edge++) {
        addEdge(
            root.labelId(edge),
            root.target(edge) < rootExpanded ? numbers[keyAfter(node, edge)] - 1 : unexpanded);
      }
      endNode();
      watch.tick(node);
    }
    if (!root.isComplete()) {
      origins.add(rootExpanded);
      places.add(0);
    }
  }

  private int[][] findPlaces(Permutations group) {
    Interner<IntList> names = new Interner<>();
    for (int id = 0; id < group.size(); id++) {
      if (names.intern(renamed(tasks, group.get(id))) == frames.size()) {
        frames.add(group.get(id).inverse());
      }
    }
    int[][] after = new int[frames.size()][group.size()];
    for (int place = 0; place < after.length; place++) {
      IntList before = names.get(place);
      Arrays.setAll(after[place], id -> names.find(renamed(before, group.get(id))));
    }
    return after;
  }

  private static IntList renamed(IntList names, Permutation permutation) {
    return IntArrayList.toList(names.intStream().map(permutation::task));
  }

  /** Returns, by origin and place, one more than the number of each node that can be reached. */
  private int[] number(Watch watch) {
    int[] numbers = new int[rootExpanded * frames.size()];
    if (rootExpanded > 0) {
      addNode(numbers, 0);
    }
    for (int node = 0; node < origins.size(); node++) {
      for (int edge = root.firstEdge(origin(node)), end = root.endEdge(origin(node));
          edge < end;
          edge++) {
        if (root.target(edge) < rootExpanded && numbers[keyAfter(node, edge)] == 0) {
          addNode(numbers, keyAfter(node, edge));
        }
      }
      watch.tick(node);
    }
    return numbers;
  }

  private void addNode(int[] numbers, int key) {
    origins.add(key / frames.size());
    places.add(key % frames.size());
    numbers[key] = (int) origins.size();
  }

  private int keyAfter(int node, int rootEdge) {
    return root.target(rootEdge) * frames.size()
        + placeAfter[places.get(node)][root.label(rootEdge).permutation().id];
  }

  boolean isOf(IntList followed, int expandedInRoot) {
    return tasks.equals(followed) && rootExpanded == expandedInRoot;
  }

  @Override
  public int nodes() {
    return (int) origins.size();
  }

  @Override
  public void copyState(int node, int[] into) {
    root.copyState(origin(node), into);
  }

  @Override
  public Graph root() {
    return root;
  }

  @Override
  public int origin(int node) {
    return origins.get(node);
  }

  @Override
  public Permutation frame(int node) {
    return frames.get(places.get(node));
  }
}
