package dev.lockstep.explorer.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Which reductions a search may use. It starts with all, and gives up each that proves not to hold.
 *
 * @param unlike the pairs of tasks that something has told apart, each as two bits
 * @param unfolded the counters whose loops cannot be folded
 */
public record Reductions(
    boolean symmetry,
    boolean partialOrder,
    boolean folding,
    Set<Integer> unlike,
    Set<String> unfolded) {
  public static final Reductions ALL = new Reductions(true, true, true, Set.of(), Set.of());
  public static final Reductions NONE = new Reductions(false, false, false, Set.of(), Set.of());

  private static final String JDK = "the JDK";
  private static final String PERMITS = "the JDK's permits";
  private static final String AUTHORS = "the authors of writes";

  /** A view is run once for each permutation, so there is a limit to their number: 6 factorial. */
  private static final int MAX_PERMUTATIONS = 720;

  public Reductions withoutSymmetry() {
    return new Reductions(false, partialOrder, folding, unlike, unfolded);
  }

  public Reductions withoutPartialOrder() {
    return new Reductions(symmetry, false, folding, unlike, unfolded);
  }

  public Reductions withoutFolding() {
    return new Reductions(symmetry, partialOrder, false, unlike, unfolded);
  }

  public Reductions tellingApart(int task, int other) {
    return new Reductions(
        symmetry, partialOrder, folding, with(unlike, 1 << task | 1 << other), unfolded);
  }

  /** See {@link JdkSpins}. */
  public boolean foldsJdk() {
    return folding && !unfolded.contains(JDK);
  }

  public Reductions notFoldingJdk() {
    return notFolding(JDK);
  }

  /** See {@code JdkWaits}. */
  public boolean dropsPermits() {
    return foldsJdk() && !unfolded.contains(PERMITS);
  }

  public Reductions keepingPermits() {
    return notFolding(PERMITS);
  }

  /**
   * Under weak memory, whether states are the same that differ only in who made a write. Nothing
   * but a store-store fence can tell them apart.
   */
  public boolean forgetsAuthors() {
    return !unfolded.contains(AUTHORS);
  }

  public Reductions keepingAuthors() {
    return notFolding(AUTHORS);
  }

  public Reductions notFolding(String counter) {
    return new Reductions(symmetry, partialOrder, folding, unlike, with(unfolded, counter));
  }

  private static <T> Set<T> with(Set<T> members, T more) {
    return Stream.concat(members.stream(), Stream.of(more)).collect(Collectors.toUnmodifiableSet());
  }

  /** Sorts the tasks into classes of those that may be alike. */
  public List<IntList> classes(Program program) {
    List<IntList> classes = new ArrayList<>();
    int permutations = 1;
    for (int task = 0; task < program.tasks(); task++) {
      IntList home = new IntArrayList();
      for (IntList each : classes) {
        if (permutations * (each.size() + 1) <= MAX_PERMUTATIONS && fits(task, each, program)) {
          home = each;
          break;
        }
      }
      if (home.isEmpty()) {
        classes.add(home);
      }
      home.add(task);
      permutations *= home.size();
    }
    return classes;
  }

  private boolean fits(int task, IntList alike, Program program) {
    // Threads get the spare tasks in their order.
    return symmetry
        && task < program.tasks() - program.semantics().surroundings().threads().spare()
        && program.semantics().roundsOf(task) == program.semantics().roundsOf(alike.getInt(0))
        && alike.intStream().noneMatch(other -> unlike.contains(1 << task | 1 << other));
  }
}
