package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.state.Interner;
import dev.lockstep.explorer.internal.state.NarrowArray;
import dev.lockstep.explorer.internal.state.PairCache;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Sets of ids, themselves numbered, in which no member is covered by another. A member that is
 * covered adds nothing: whatever goes wrong after it also goes wrong after the one that covers it.
 */
public final class Antichains {
  /** The id of the set with no members. */
  public static final int EMPTY = 0;

  /** A partial order on the members. */
  public interface Order {
    boolean covers(int stronger, int weaker);
  }

  private final Order order;
  private final Interner<IntList> sets = new Interner<>();
  private final PairCache unions = new PairCache(this::computeUnion);

  public Antichains(Order order) {
    this.order = order;
    sets.intern(IntList.of());
  }

  public IntList members(int set) {
    return sets.get(set);
  }

  public int union(int first, int second) {
    return first == second || second == EMPTY
        ? first
        : first == EMPTY ? second : unions.get(first, second);
  }

  public int of(IntList members) {
    return sets.intern(IntArrayList.wrap(strongest(order, members.toIntArray())));
  }

  private static int[] strongest(Order order, int[] members) {
    Arrays.sort(members);
    IntArrayList kept = new IntArrayList(members.length);
    for (int i = 0; i < members.length; i++) {
      if ((i == 0 || members[i] != members[i - 1]) && !isCovered(order, members[i], members)) {
        kept.add(members[i]);
      }
    }
    return kept.toIntArray();
  }

  private static boolean isCovered(Order order, int member, int[] others) {
    for (int other : others) {
      if (other != member && order.covers(other, member)) {
        return true;
      }
    }
    return false;
  }

  private int computeUnion(int first, int second) {
    IntList both = new IntArrayList(sets.get(first));
    both.addAll(sets.get(second));
    return of(both);
  }

  /**
   * Gives each node the union of the sets that all paths bring to it, until nothing changes or an
   * edge is rejected. {@code transfer} must treat a set as it would each of its members alone, so
   * that some single path is rejected too. This needs one number a node, however many paths differ.
   *
   * @return whether an edge was rejected
   */
  public boolean spread(Graph graph, int initial, Paths.Automaton transfer, Watch watch) {
    NarrowArray at = new NarrowArray(graph.nodes());
    at.set(0, initial);
    BitSet stale = new BitSet();
    stale.set(0, graph.expanded());
    while (!stale.isEmpty()) {
      for (int node = stale.nextSetBit(0); node >= 0; node = stale.nextSetBit(node + 1)) {
        stale.clear(node);
        for (int edge = graph.firstEdge(node), end = graph.endEdge(node); edge < end; edge++) {
          int after = transfer.step(at.get(node), node, edge);
          if (after == Paths.Automaton.REJECT) {
            return true;
          }
          int target = graph.target(edge);
          int merged = union(at.get(target), after);
          if (merged != at.get(target) && !graph.label(edge).leadsNowhere()) {
            at.set(target, merged);
            stale.set(target);
          }
        }
        watch.tick(graph.nodes());
      }
    }
    return false;
  }
}
