package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.RefusedException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the results of a computation on heaps by what it read. From a given start it reads some
 * cell first. Which one it reads next depends on that cell's value alone, and so on. So its runs
 * form a tree, and a heap that agrees with one path gets that path's result.
 *
 * <p>A search spends much of its time here, waiting for memory. So the tree lies in two flat
 * arrays.
 */
public final class ReadTree<T> {
  /** With more words in its branches, it starts afresh. */
  private static final long MAX_WORDS =
      Math.min(80_000_000, Runtime.getRuntime().maxMemory() / 128);

  private static final int NOWHERE = 0;

  /**
   * The branches. Each is the rest of one run's reads, from where it parted from an earlier run: a
   * cell and a value for each, and then the complement of its result's index.
   */
  private long[] words = new long[16];

  private int used = NOWHERE + 1;

  /**
   * An open hash table of the forks, with two numbers for each: the place of the read and of the
   * branch, and the value that leads there. A start is a fork from place 0.
   */
  private long[] forks = new long[16];

  private final List<T> results = new ArrayList<>();

  public @Nullable T find(int start, long[] heap) {
    long[] all = words;
    for (int place = fork(NOWHERE, start); place != NOWHERE; ) {
      int cell = (int) all[place];
      if (cell < 0) {
        return results.get(~cell);
      }
      place = heap[cell] == all[place + 1] ? place + 2 : fork(place, heap[cell]);
    }
    return null;
  }

  private int fork(int place, long value) {
    return (int) forks[slotOf(place, value)];
  }

  private int slotOf(int place, long value) {
    long[] table = forks;
    int mask = table.length - 2;
    int slot = HashIndex.finish(HashIndex.mix((long) place << 20, value)) & mask;
    while (table[slot] != 0
        && (table[slot] >>> Integer.SIZE != place || table[slot + 1] != value)) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }

  /** Takes the cells that a run has read, in order, and what it has found there. */
  public void add(int start, int[] cells, long[] values, T result) {
    if (used > MAX_WORDS) {
      clear();
    }
    int from = NOWHERE;
    long value = start;
    int index = 0;
    for (int place = fork(from, value); place != NOWHERE; index++) {
      if (words[place] < 0 && index == cells.length) {
        return;
      }
      if (index == cells.length || words[place] != cells[index]) {
        throw new RefusedException("a step or a view depends on more than the heap");
      }
      from = place;
      value = values[index];
      place = words[place + 1] == value ? place + 2 : fork(place, value);
    }
    addFork((long) from << Integer.SIZE | used, value);
    int needed = used + 2 * (cells.length - index) + 1;
    words = needed > words.length ? Arrays.copyOf(words, needed + needed / 2) : words;
    for (; index < cells.length; index++) {
      words[used++] = cells[index];
      words[used++] = values[index];
    }
    words[used++] = ~results.size();
    results.add(result);
  }

  private void addFork(long places, long value) {
    if (3L * (results.size() + 1) > forks.length) {
      long[] old = forks;
      forks = new long[2 * old.length];
      for (int slot = 0; slot < old.length; slot += 2) {
        put(old[slot], old[slot + 1]);
      }
    }
    put(places, value);
  }

  private void put(long places, long value) {
    if (places != 0) {
      int slot = slotOf((int) (places >>> Integer.SIZE), value);
      forks[slot] = places;
      forks[slot + 1] = value;
    }
  }

  public void clear() {
    words = new long[16];
    used = NOWHERE + 1;
    forks = new long[16];
    results.clear();
  }
}
