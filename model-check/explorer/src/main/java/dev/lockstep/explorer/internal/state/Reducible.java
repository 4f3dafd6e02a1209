package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.internal.Reductions;
import dev.lockstep.explorer.internal.vm.JdkSpins;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/** A space that gives what the reductions need. Its labels have {@link Footprint}s. */
public interface Reducible extends NarratedSpace {
  /**
   * From now on, each step is held to these classes of tasks being alike, and one that tells two of
   * a class apart is {@link Refuted}. Only states that are reached anew can be renamed.
   */
  Permutations assumeAlike(List<IntList> classes);

  /** It may be turned only before {@link #assumeAlike}. */
  JdkSpins jdkSpins();

  Skips skips();

  /** See {@link Reductions#forgetsAuthors}. It may be turned only before {@link #assumeAlike}. */
  default void forgetAuthors(boolean forgets) {}

  /** Fills in a number for each task, which stays with it if the tasks are renamed. */
  void roles(int[] state, long[] roles);

  /** Returns a hash of what {@link #permute} would make of the state, and stores nothing. */
  long fingerprint(int[] state, Permutation permutation);

  /** Renames the tasks of a state. Returns where its dynamic objects have then gone. */
  Renumbering permute(int[] state, Permutation permutation);

  /** Stores the heap of a state that a {@link Sketch} has just made. Renaming it does so too. */
  default void settle(int[] state) {}

  /**
   * Whether others' steps can change what this one does, although they write to none of its cells.
   */
  default boolean isOrderedWithAll(Label step) {
    return false;
  }
}
