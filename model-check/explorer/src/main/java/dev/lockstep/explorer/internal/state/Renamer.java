package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.internal.vm.Heap;

/** Renames the tasks in the interpreter's states, for one group of permutations. */
public final class Renamer {
  private final Transitions transitions;
  private final HeapStore heaps;
  private final int tasks;
  private final Permuter permuter;
  private final Roles roles;

  // The heap that was asked about last, and what the last renaming made of it and of the stacks.
  private int heap = -1;
  private int[] vector = {};
  private int[] renamed = {};
  private final int[] stacks;

  Renamer(Transitions transitions, Heap layout, Permutations group, int tasks) {
    this.transitions = transitions;
    this.tasks = tasks;
    heaps = transitions.heaps;
    permuter = new Permuter(layout, heaps, transitions.stacks, group, tasks);
    roles = new Roles(heaps, transitions.stacks, group, permuter, tasks);
    stacks = new int[tasks];
  }

  private void load(int id) {
    if (vector.length != heaps.width) {
      vector = new int[heaps.width];
      renamed = new int[heaps.width];
      heap = -1;
    }
    if (id == Transitions.UNSTORED) {
      System.arraycopy(transitions.vector, 0, vector, 0, transitions.vector.length);
      heap = -1;
    } else if (id != heap) {
      heaps.read(id, vector);
      heap = id;
    }
  }

  /** See {@link Reducible#roles}. */
  public void roles(int[] state, long[] into) {
    load(state[tasks]);
    roles.describe(state, vector, into);
  }

  /**
   * Works out the renamed state, for {@link #fingerprint} or {@link #store}. Returns where its
   * dynamic objects have gone.
   *
   * @param roots as for {@link Transitions#apply}
   */
  public Renumbering rename(int[] state, Permutation permutation, int[] roots) {
    load(state[tasks]);
    for (int task = 0; task < tasks; task++) {
      stacks[permutation.task(task)] = permuter.stack(state[task], task, permutation);
    }
    permuter.heap(vector, permutation, renamed);
    return heaps.hasDynamic
        ? transitions.renumbering(transitions.collect(renamed, stacks, roots))
        : Renumbering.NONE;
  }

  public long fingerprint() {
    long hash = 0;
    for (int column = 0; column < renamed.length; column++) {
      hash += renamed[column] == 0 ? 0 : HashIndex.mix(HashIndex.mix(1, column), renamed[column]);
    }
    for (int stack : stacks) {
      hash = HashIndex.mix(hash, stack);
    }
    return hash;
  }

  public void store(int[] state) {
    System.arraycopy(stacks, 0, state, 0, tasks);
    state[tasks] = heaps.store(renamed);
  }
}
