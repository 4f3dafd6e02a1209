package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.Workers;
import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.state.MatrixTable;
import dev.lockstep.explorer.internal.state.NarrowArray;
import dev.lockstep.explorer.internal.state.Renumbering;
import dev.lockstep.explorer.internal.vm.Event;
import dev.lockstep.explorer.internal.vm.Heap;
import dev.lockstep.explorer.internal.vm.Mode;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Clears most fields of races, many at a time. It misses no race, but a field that it does not
 * clear may have none.
 *
 * <p>Each node gets a matrix of bits, with a row for each of the {@link Knowers} and a column for
 * each sort of access. A bit says that, on every path to the node, the row is ordered after all
 * accesses of the column. A step is safe if its task's row has the bits of all columns that it
 * conflicts with.
 *
 * <p>Say that t1 writes {@code data} and releases a flag. The write clears its column in every row
 * but t1's, and the release sets it in the flag's row. If t2 acquires the flag on every path to its
 * read of {@code data}, t2's row has the bit there, and the field is cleared. If one path lacks the
 * acquire, the bit is lost where the paths meet, and {@link Races} searches the field exactly.
 */
final class RaceSieve {
  private static final int NO_MATRIX = -1;

  private final Graph graph;
  private final Knowers knowers;
  private final Columns columns;
  private final MatrixTable matrices;
  private final List<Transfer> transfers = new ArrayList<>();

  /** By label, one more than the index of its transfer, or 0. */
  private final int[] transferIds;

  private final RecentPairs afterStep;
  private final RecentPairs common;
  private final Map<Renumbering, Shuffle> shuffles = new HashMap<>();
  private final Map<Object, Integer> distinct = new HashMap<>();
  private final Map<Object, Shuffle> distinctShuffles = new HashMap<>();
  private final long[] work;

  /** By node, the id of its matrix plus one, or 0. */
  private final NarrowArray at;

  private long racing;

  private RaceSieve(Graph graph, Knowers knowers, Columns columns) {
    this.graph = graph;
    this.knowers = knowers;
    this.columns = columns;
    matrices = new MatrixTable(knowers.rows);
    transferIds = new int[graph.space.labelCount()];
    afterStep = new RecentPairs(graph.nodes(), this::computeAfter);
    common = new RecentPairs(graph.nodes(), this::computeCommon);
    work = new long[knowers.rows];
    at = new NarrowArray(graph.nodes());
  }

  /** Returns those of the wanted fields that it cannot clear. */
  static IntSet uncleared(Graph graph, Suspects suspects, IntPredicate wanted, Watch watch) {

    // Most locks order all by a word or two, and without the other cells there are far fewer
    // matrices.
    Knowers few = new Knowers(graph.space.tasks(), suspects, false);
    Knowers all = new Knowers(graph.space.tasks(), suspects, true);
    IntSet left = uncleared(graph, suspects, few, wanted, watch);
    return few.rows == all.rows ? left : uncleared(graph, suspects, all, left::contains, watch);
  }

  private static IntSet uncleared(
      Graph graph, Suspects suspects, Knowers knowers, IntPredicate wanted, Watch watch) {
    IntSet uncleared = new IntOpenHashSet();
    List<Columns> groups = new ArrayList<>();
    // Readers that overlap need a column each, or no row ever knows of all their reads.
    Collection<Set<Columns.Sort>> units = units(suspects, wanted, graph.space.tasks());
    if (units.stream().mapToInt(Set::size).sum() > Columns.MAX) {
      units = units(suspects, wanted, 0);
    }
    for (Set<Columns.Sort> unit : units) {
      if (unit.size() > Columns.MAX) {
        unit.forEach(sort -> uncleared.add(sort.field()));
        continue;
      }
      if (groups.isEmpty()
          || groups.get(groups.size() - 1).sorts.size() + unit.size() > Columns.MAX) {
        groups.add(new Columns());
      }
      unit.forEach(groups.get(groups.size() - 1)::add);
    }
    long[] racing = new long[groups.size()];
    Workers.run(
        IntStream.range(0, groups.size())
            .<Runnable>mapToObj(
                group ->
                    () ->
                        racing[group] =
                            new RaceSieve(graph, knowers, groups.get(group)).spread(watch.fork()))
            .toList());
    for (int group = 0; group < racing.length; group++) {
      for (long rest = racing[group]; rest != 0; rest &= rest - 1) {
        uncleared.add(groups.get(group).sorts.get(Long.numberOfTrailingZeros(rest)).field());
      }
    }
    return uncleared;
  }

  /**
   * Returns the sets of columns that have to stay together, with those of one object side by side.
   * The reads of a pinned cell have one for each of the {@code readers}, if those are any.
   */
  private static Collection<Set<Columns.Sort>> units(
      Suspects suspects, IntPredicate wanted, int readers) {
    Map<Integer, Set<Columns.Sort>> units = new TreeMap<>();
    for (Event event : suspects.events) {
      if (suspects.mayRace(event) && wanted.test(event.field())) {
        IntList places = suspects.placesOf(event.cell());
        Set<Columns.Sort> unit =
            units.computeIfAbsent(places.getInt(0), unused -> new LinkedHashSet<>());
        boolean apart = readers > 0 && !event.writes() && !Heap.isDynamic(event.cell());
        for (int place : places.toIntArray()) {
          (apart ? IntStream.range(0, readers) : IntStream.of(Columns.ANY))
              .forEach(
                  task ->
                      unit.add(
                          new Columns.Sort(
                              place,
                              event.field(),
                              event.writes(),
                              event.mode() == Mode.PLAIN,
                              task)));
        }
      }
    }
    return units.values();
  }

  /** Returns the columns that may race. */
  private long spread(Watch watch) {
    Arrays.fill(work, -1);
    at.set(0, 1 + matrices.intern(work));
    BitSet stale = new BitSet();
    stale.set(0);
    long known = 0;
    while (!stale.isEmpty()) {
      for (int node = stale.nextSetBit(0); node >= 0; node = stale.nextSetBit(node + 1)) {
        stale.clear(node);
        int matrix = at.get(node) - 1;
        for (int edge = graph.firstEdge(node), end = graph.endEdge(node); edge < end; edge++) {
          if (follow(matrix, edge)) {
            stale.set(graph.target(edge));
          }
        }
        watch.tick(graph.nodes());
        if (racing != known && columns.coverAllFields(racing)) {
          return racing;
        }
        known = racing;
      }
    }
    return racing;
  }

  /** Returns whether the edge has changed its target's matrix. */
  private boolean follow(int matrix, int edge) {
    int after = afterStep.get(matrix, transferOf(graph.labelId(edge)));
    int target = graph.target(edge);
    int before = at.get(target) - 1;
    if (after == NO_MATRIX || after == before) {
      return false;
    }
    int both = before < 0 ? after : common.get(before, after);
    at.set(target, 1 + both);
    return both != before;
  }

  private int computeAfter(int matrix, int id) {
    Transfer transfer = transfers.get(id);
    matrices.copy(matrix, work);
    racing |= transfer.applyTo(work);
    return transfer.fails
        ? NO_MATRIX
        : matrices.equal(matrix, work) ? matrix : matrices.intern(work);
  }

  private int computeCommon(int one, int other) {
    matrices.copy(other, work);
    return matrices.intersect(one, work) ? matrices.intern(work) : one;
  }

  private Shuffle shuffleOf(Renumbering moves) {
    Shuffle shuffle = new Shuffle(moves, knowers, columns);
    return distinctShuffles.computeIfAbsent(shuffle.key(), unused -> shuffle);
  }

  private int transferOf(int label) {
    if (transferIds[label] == 0) {
      Label step = graph.space.label(label);
      Shuffle shuffle =
          step.renumbering().isNone()
              ? null
              : shuffles.computeIfAbsent(step.renumbering(), this::shuffleOf);
      Transfer transfer = new Transfer(step, knowers, columns, shuffle);
      transferIds[label] =
          distinct.computeIfAbsent(
              transfer.key(),
              unused -> {
                transfers.add(transfer);
                return transfers.size();
              });
    }
    return transferIds[label] - 1;
  }
}
