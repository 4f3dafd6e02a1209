package dev.lockstep.explorer.internal.reduction;

import dev.lockstep.explorer.internal.state.Permutation;
import dev.lockstep.explorer.internal.state.Permutations;
import dev.lockstep.explorer.internal.state.Reducible;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Chooses one of a state's renamings to stand for all. Any choice is sound. Making the same one for
 * each of them is what saves states.
 */
final class Representatives {
  private final Reducible space;
  private final Permutations group;
  private final long[] roles;

  /** For each class, its tasks in the order of their roles. */
  private final int[][] orders;

  private final int[] images;

  /** For each run of tasks with one role: its class, its start, and its end. */
  private final IntArrayList ties = new IntArrayList();

  private Permutation best = Permutation.NONE;
  private long least;

  Representatives(Reducible space, Permutations group) {
    this.space = space;
    this.group = group;
    roles = new long[space.tasks()];
    orders = group.classes.stream().map(IntList::toIntArray).toArray(int[][]::new);
    images = new int[space.tasks()];
  }

  /** Returns the permutation that turns the state into the one that stands for it. */
  Permutation choose(int[] state) {
    space.roles(state, roles);
    ties.clear();
    for (int alike = 0; alike < orders.length; alike++) {
      sort(alike);
    }
    best = current();
    if (!ties.isEmpty()) {
      least = space.fingerprint(state, best);
      dropIdleTies(state);
      tryOrders(state, 0, ties.isEmpty() ? 0 : ties.getInt(1));
    }
    return best;
  }

  private void sort(int alike) {
    int[] order = orders[alike];
    IntList members = group.classes.get(alike);
    for (int i = 0; i < order.length; i++) {
      int task = members.getInt(i);
      int place = i;
      for (; place > 0 && roles[order[place - 1]] > roles[task]; place--) {
        order[place] = order[place - 1];
      }
      order[place] = task;
    }
    for (int start = 0, end = 1; end <= order.length; end++) {
      if (end == order.length || roles[order[end]] != roles[order[start]]) {
        if (end - start > 1) {
          ties.add(alike);
          ties.add(start);
          ties.add(end);
        }
        start = end;
      }
    }
  }

  private Permutation current() {
    for (int alike = 0; alike < orders.length; alike++) {
      for (int i = 0; i < orders[alike].length; i++) {
        images[orders[alike][i]] = group.classes.get(alike).getInt(i);
      }
    }
    return group.of(images);
  }

  /** Most ties are among tasks whose order changes nothing, such as idle ones. */
  private void dropIdleTies(int[] state) {
    for (int tie = ties.size() - 3; tie >= 0; tie -= 3) {
      int[] order = orders[ties.getInt(tie)];
      boolean idle = true;
      for (int i = ties.getInt(tie + 1) + 1; idle && i < ties.getInt(tie + 2); i++) {
        IntArrays.swap(order, i - 1, i);
        idle = space.fingerprint(state, current()) == least;
        IntArrays.swap(order, i - 1, i);
      }
      if (idle) {
        ties.removeElements(tie, tie + 3);
      }
    }
  }

  /** Tries each task of a tie in this place, with all orders of the later places and ties. */
  private void tryOrders(int[] state, int tie, int place) {
    if (tie == ties.size()) {
      Permutation candidate = current();
      long fingerprint = candidate.equals(best) ? least : space.fingerprint(state, candidate);
      if (fingerprint < least) {
        least = fingerprint;
        best = candidate;
      }
    } else if (place == ties.getInt(tie + 2)) {
      tryOrders(state, tie + 3, tie + 3 == ties.size() ? 0 : ties.getInt(tie + 4));
    } else {
      int[] order = orders[ties.getInt(tie)];
      for (int other = place; other < ties.getInt(tie + 2); other++) {
        IntArrays.swap(order, place, other);
        tryOrders(state, tie, place + 1);
        IntArrays.swap(order, place, other);
      }
    }
  }
}
