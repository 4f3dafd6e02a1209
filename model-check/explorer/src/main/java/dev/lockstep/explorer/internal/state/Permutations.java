package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.internal.vm.Heap;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The group of all ways to rename tasks among their like. */
public final class Permutations {
  private static final int BITS_PER_TASK = 4;

  /** The sets of tasks that are alike, each in ascending order. */
  public final List<IntList> classes;

  /** They exchange neighbours in a class, and generate the group. */
  final List<Swap> swaps = new ArrayList<>();

  private final int tasks;
  private final List<Permutation> members = new ArrayList<>(List.of(Permutation.NONE));
  private final Long2IntMap ids = new Long2IntOpenHashMap();
  private final int[] inverses;

  /** Takes classes that together have each task once. */
  Permutations(List<IntList> classes, Heap heap) {
    this.classes = classes;
    tasks = classes.stream().mapToInt(IntList::size).sum();
    for (IntList alike : classes) {
      for (int i = 1; i < alike.size(); i++) {
        swaps.add(new Swap(alike.getInt(i - 1), alike.getInt(i), heap));
      }
    }
    ids.put(keyOf(task -> task), 0);
    for (int next = 0; next < members.size(); next++) {
      for (Swap swap : swaps) {
        Permutation found = new Permutation(this, members.size(), members.get(next), swap);
        if (!ids.containsKey(keyOf(found::task))) {
          ids.put(keyOf(found::task), found.id);
          members.add(found);
        }
      }
    }
    inverses = new int[members.size()];
    for (Permutation member : members) {
      int[] back = new int[tasks];
      IntStream.range(0, tasks).forEach(task -> back[member.task(task)] = task);
      inverses[member.id] = of(back).id;
    }
  }

  /** Returns the group that renames nothing. */
  public static Permutations trivial(int tasks) {
    return new Permutations(tasks);
  }

  private Permutations(int tasks) {
    this.tasks = tasks;
    classes = IntStream.range(0, tasks).mapToObj(IntList::of).toList();
    inverses = new int[1];
  }

  private long keyOf(IntUnaryOperator image) {
    long key = 0;
    for (int task = 0; task < tasks; task++) {
      key = key << BITS_PER_TASK | image.applyAsInt(task);
    }
    return key;
  }

  public boolean isTrivial() {
    return swaps.isEmpty();
  }

  public int size() {
    return members.size();
  }

  public Permutation get(int id) {
    return members.get(id);
  }

  /** Returns those that exchange two tasks, and of which all others are made. */
  public List<Permutation> generators() {
    return members.subList(1, 1 + swaps.size());
  }

  /** Takes each task's new index, which has to be of its class. */
  public Permutation of(int[] images) {
    return members.get(ids.get(keyOf(task -> images[task])));
  }

  /** Whether no task of its class has a lower index. What holds of it holds of those too. */
  public boolean isFirstOfItsClass(int task) {
    return classes.stream().anyMatch(alike -> alike.getInt(0) == task);
  }

  Permutation product(Permutation first, Permutation second) {
    return members.get(ids.get(keyOf(task -> second.task(first.task(task)))));
  }

  Permutation inverse(Permutation member) {
    return members.get(inverses[member.id]);
  }
}
