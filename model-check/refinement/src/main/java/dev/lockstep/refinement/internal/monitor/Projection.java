package dev.lockstep.refinement.internal.monitor;

import dev.lockstep.explorer.internal.state.TupleTable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Numbers steps between images by all that one formula can tell of them: the values of the
 * variables that it uses, and whether each of the others is unchanged. Steps with one number get
 * one answer.
 */
final class Projection {
  private final int[] used;
  private final int[] others;
  private final TupleTable ids;
  private final int[] key;

  Projection(List<String> observed, Predicate<String> uses) {
    used = IntStream.range(0, observed.size()).filter(i -> uses.test(observed.get(i))).toArray();
    others = IntStream.range(0, observed.size()).filter(i -> !uses.test(observed.get(i))).toArray();
    key = new int[1 + 2 * used.length + (others.length + Integer.SIZE - 1) / Integer.SIZE];
    ids = new TupleTable(key.length);
  }

  /** Takes the values of two images, and a number that has to agree too. Ids count up from 0. */
  int idOf(int[] from, int[] to, int extra) {
    int next = 0;
    key[next++] = extra;
    for (int variable : used) {
      key[next++] = from[variable];
      key[next++] = to[variable];
    }
    Arrays.fill(key, next, key.length, 0);
    for (int i = 0; i < others.length; i++) {
      key[next + i / Integer.SIZE] |= from[others[i]] == to[others[i]] ? 0 : 1 << i;
    }
    return ids.intern(key);
  }
}
