package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.RefusedException;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the results of a computation on heaps by what it read. From a given start it reads some
 * cell first. Which one it reads next depends on that cell's value alone, and so on. So its runs
 * form a tree, and a heap that agrees with one path gets that path's result.
 */
public final class ReadTree<T> {
  /** The rest of one run's reads, from where it parted from an earlier run. */
  private static final class Branch<T> {
    final int[] cells;
    final long[] values;
    final T result;

    /** By the index of a read: the runs that found another value there. */
    final List<@Nullable Long2ObjectOpenHashMap<Branch<T>>> forks = new ArrayList<>(0);

    Branch(int[] cells, long[] values, T result) {
      this.cells = cells;
      this.values = values;
      this.result = result;
    }

    @Nullable Branch<T> fork(int index, long value) {
      Long2ObjectOpenHashMap<Branch<T>> fork = index < forks.size() ? forks.get(index) : null;
      return fork == null ? null : fork.get(value);
    }

    void addFork(int index, long value, Branch<T> branch) {
      while (forks.size() <= index) {
        forks.add(null);
      }
      Long2ObjectOpenHashMap<Branch<T>> fork = forks.get(index);
      if (fork == null) {
        fork = new Long2ObjectOpenHashMap<>(2);
        forks.set(index, fork);
      }
      fork.put(value, branch);
    }
  }

  /** Beyond this many remembered reads, memory matters more than the time that they save. */
  private static final long MAX_READS =
      Math.min(40_000_000, Runtime.getRuntime().maxMemory() / 128);

  /** What a branch costs besides its reads. */
  private static final int READS_PER_BRANCH = 20;

  private final Int2ObjectOpenHashMap<Branch<T>> roots = new Int2ObjectOpenHashMap<>();
  private long reads;

  /** Threads may call it side by side, while none adds. */
  public @Nullable T find(int start, long[] heap) {
    Branch<T> branch = roots.get(start);
    while (branch != null) {
      int[] cells = branch.cells;
      long[] values = branch.values;
      int index = 0;
      while (index < cells.length && heap[cells[index]] == values[index]) {
        index++;
      }
      if (index == cells.length) {
        return branch.result;
      }
      branch = branch.fork(index, heap[cells[index]]);
    }
    return null;
  }

  /** Adds a run, which has read these values from these cells, unless it is known. */
  public void add(int start, int[] cells, long[] values, T result) {
    if (reads > MAX_READS) {
      clear();
    }
    Branch<T> branch = roots.get(start);
    if (branch == null) {
      roots.put(start, rest(cells, values, 0, result));
    }
    for (int shared = 0; branch != null; ) {
      int index =
          Arrays.mismatch(branch.values, 0, branch.values.length, values, shared, values.length);
      int compared = index < 0 ? branch.cells.length : index + 1;
      if (compared > Math.min(branch.cells.length, cells.length - shared)
          || !Arrays.equals(branch.cells, 0, compared, cells, shared, shared + compared)) {
        throw new RefusedException("a step or a view depends on more than the heap");
      }
      if (index < 0) {
        return;
      }
      shared += compared;
      Branch<T> next = branch.fork(index, values[shared - 1]);
      if (next == null) {
        branch.addFork(index, values[shared - 1], rest(cells, values, shared, result));
      }
      branch = next;
    }
  }

  private Branch<T> rest(int[] cells, long[] values, int from, T result) {
    reads += READS_PER_BRANCH + cells.length - from;
    return new Branch<>(
        Arrays.copyOfRange(cells, from, cells.length),
        Arrays.copyOfRange(values, from, values.length),
        result);
  }

  public void clear() {
    roots.clear();
    reads = 0;
  }
}
