package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.internal.Program;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A renaming of the tasks, with all that goes by their names: cells, values and timers. It is a
 * sequence of {@link Swap}s, and so knows more as they learn.
 */
public final class Permutation {
  /** Renames nothing, in every group. */
  public static final Permutation NONE = new Permutation();

  /** Its index in its group. */
  public final int id;

  /** In the order in which they are applied. */
  final Swap[] swaps;

  private final int[] images;
  private final @Nullable Permutations group;

  private Permutation() {
    id = 0;
    swaps = new Swap[0];
    images = IntStream.range(0, Program.MAX_TASKS).toArray();
    group = null;
  }

  /** Makes the one that is {@code first}, and then a swap. */
  Permutation(Permutations group, int id, Permutation first, Swap swap) {
    this.group = group;
    this.id = id;
    swaps = Arrays.copyOf(first.swaps, first.swaps.length + 1);
    swaps[first.swaps.length] = swap;
    images = IntStream.of(first.images).map(swap::task).toArray();
  }

  public boolean isNone() {
    return id == 0;
  }

  /** Returns a task's new index. */
  public int task(int task) {
    return images[task];
  }

  /** Takes and returns a bit for each task. */
  public int tasks(int bits) {
    return isNone() ? bits : mapBits(bits, this::task);
  }

  /** Takes and returns a bit for each timer. */
  public int timers(int bits) {
    int result = bits;
    for (Swap swap : swaps) {
      result = mapBits(result, swap::timer);
    }
    return result;
  }

  private static int mapBits(int bits, IntUnaryOperator map) {
    int result = 0;
    for (int rest = bits; rest != 0; rest &= rest - 1) {
      result |= 1 << map.applyAsInt(Integer.numberOfTrailingZeros(rest));
    }
    return result;
  }

  /** Returns the cell that takes this one's part. */
  public int cell(int cell) {
    int result = cell;
    for (Swap swap : swaps) {
      result = swap.cell(result);
    }
    return result;
  }

  /** Returns what {@link #cell} holds in place of this value. */
  public long value(int cell, long value) {
    int place = cell;
    long result = value;
    for (Swap swap : swaps) {
      result = swap.value(place, result);
      place = swap.cell(place);
    }
    return result;
  }

  /** Returns the one that does this first, and the other after it. */
  public Permutation then(Permutation other) {
    return group == null ? other : other.isNone() ? this : group.product(this, other);
  }

  public Permutation inverse() {
    return group == null ? this : group.inverse(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Permutation same && id == same.id;
  }

  @Override
  public int hashCode() {
    return id;
  }
}
