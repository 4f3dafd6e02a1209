package dev.lockstep.refinement.internal.monitor;

import dev.lockstep.explorer.internal.search.Paths;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.explorer.internal.state.Interner;
import dev.lockstep.explorer.internal.state.PairCache;
import dev.lockstep.explorer.internal.state.Permutation;
import dev.lockstep.tla.ModelValue;
import dev.lockstep.tla.internal.Evaluator;
import dev.lockstep.tla.internal.Values;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArraySet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Decides whether a sequence of images is, up to stuttering, what some behaviour of a spec shows.
 * It carries the set of secrets that agree with all that it has seen, closed under the actions that
 * leave the image alone. A step that empties the set is a violation.
 *
 * <p>That set is about the product of what each task might have done unseen, which is too large for
 * many tasks. So where the hidden variables are private to tasks, as program counters and locals
 * are, it is kept as one <em>part</em> for each task, in which the other tasks' entries keep their
 * initial values. A path through each part can then be interleaved into one behaviour, since a
 * task's actions read and write nothing but the image and its own entries. A change of the image
 * must be an action of the task that made it. So each part can be followed on its own. Where
 * variables are not private, a single part covers all tasks.
 *
 * <p>Sets are computed on first use, and remembered.
 */
public final class Monitor {
  /** In place of a set's id: no behaviour of the spec agrees. */
  public static final int EMPTY = Paths.Automaton.REJECT;

  private static final int FEW = 4;

  /** The secrets of one part, in ascending order. */
  private record Possible(int part, IntList secrets) {}

  final ObservedSpec spec;
  private final Evaluator evaluator;

  private final List<int[]> initialStates;

  /** For each part, the actions that it may take. */
  private final int[][] actions;

  private final Interner<Possible> sets = new Interner<>();

  private final PairCache closures = new PairCache(this::computeClosure);
  private final PairCache renamedSets = new PairCache(this::rename);
  private final BitSet actionsUsed = new BitSet();
  private final Moves moves;

  /** With {@code split} false, one part covers all tasks even if it need not. */
  public Monitor(ObservedSpec spec, int tasks, boolean split, Watch watch) {
    this.spec = spec;
    this.evaluator = spec.evaluator;

    initialStates = evaluator.initialStates();
    boolean oneStart = initialStates.stream().mapToInt(spec::secretOf).distinct().count() == 1;
    List<Optional<ModelValue>> owners =
        split && oneStart ? evaluator.ownersIfPrivate(spec.hiddenVariables()).orElse(null) : null;
    Set<ModelValue> names =
        IntStream.range(0, tasks).mapToObj(ModelValue::task).collect(Collectors.toSet());
    if (owners != null && owners.stream().flatMap(Optional::stream).allMatch(names::contains)) {
      actions = new int[tasks][];
      Arrays.setAll(
          actions,
          task ->
              IntStream.range(0, owners.size())
                  .filter(a -> owners.get(a).map(ModelValue.task(task)::equals).orElse(true))
                  .toArray());
    } else {
      actions = new int[][] {IntStream.range(0, evaluator.actions().size()).toArray()};
    }

    moves = new Moves(spec, actions, watch);
  }

  /** Returns the number of parts: one, or one for each task. */
  public int parts() {
    return actions.length;
  }

  /** Returns a part's set after seeing the first image, or {@link #EMPTY}. */
  public int start(int part, int image) {
    IntArrayList secrets =
        IntArrayList.toList(
            initialStates.stream()
                .filter(state -> spec.imageOf(state) == image)
                .mapToInt(spec::secretOf));
    return secrets.isEmpty() ? EMPTY : closures.get(intern(part, secrets), image);
  }

  /** Returns the part that has to explain this task's steps. */
  public int partOf(int task) {
    return parts() == 1 ? 0 : task;
  }

  /** Returns the set after {@code task} has taken a step, or {@link #EMPTY}. */
  public int step(int set, int task, int from, int to) {
    if (from == to) {
      return set;
    }
    return sets.get(set).part() == partOf(task) ? stepOfOwn(set, from, to) : stepOfOthers(set, to);
  }

  /** Returns the set with the tasks renamed. It may then be of another part. */
  public int renamed(int set, Permutation permutation) {
    return permutation.isNone() ? set : renamedSets.get(set, permutation.id);
  }

  private int rename(int set, int id) {
    Permutation permutation = spec.permutation(id);
    Possible possible = sets.get(set);
    return intern(
        partOf(permutation.task(possible.part())),
        IntArrayList.toList(
            possible.secrets().intStream().map(secret -> spec.renamedSecret(secret, permutation))));
  }

  /** Returns the set after a change of the image that its part does not have to explain. */
  int stepOfOthers(int set, int to) {
    return closures.get(set, to);
  }

  /**
   * Returns the set after a change of the image that its part has to explain, or {@link #EMPTY}.
   */
  int stepOfOwn(int set, int from, int to) {
    Possible possible = sets.get(set);
    IntArrayList secrets = new IntArrayList();
    Moves.Sink matched =
        (action, secret) -> {
          actionsUsed.set(action);
          secrets.add(secret);
        };
    possible
        .secrets()
        .forEach((int secret) -> moves.between(possible.part(), from, secret, to, matched));
    return secrets.isEmpty() ? EMPTY : closures.get(intern(possible.part(), secrets), to);
  }

  /**
   * Returns the names of the actions that explain a change of the image, for a set of its task's
   * part.
   */
  public Set<String> actionsBetween(int set, int from, int to) {
    Set<String> names = new TreeSet<>();
    Possible possible = sets.get(set);
    possible
        .secrets()
        .forEach(
            (int secret) ->
                moves.between(
                    possible.part(),
                    from,
                    secret,
                    to,
                    (action, next) -> names.add(evaluator.actions().get(action).toString())));
    return names;
  }

  /** A subset is emptied by all that empties its superset. */
  public boolean isSubset(int set, int other) {
    return sets.get(other).secrets().containsAll(sets.get(set).secrets());
  }

  /** Lists the changes of the image that the set allows, each with its actions. */
  public List<String> allowed(int set, int from) {
    Map<Integer, Set<String>> byImage = new LinkedHashMap<>();
    for (int secret : sets.get(set).secrets().toIntArray()) {
      for (int action : actions[sets.get(set).part()]) {
        for (int[] next : moves.all(action, spec.state(from, secret))) {
          byImage
              .computeIfAbsent(spec.imageOf(next), unused -> new TreeSet<>())
              .add(evaluator.actions().get(action).toString());
        }
      }
    }
    byImage.remove(from);
    return byImage.entrySet().stream()
        .map(e -> String.join(" or ", e.getValue()) + ": " + spec.changes(from, e.getKey()))
        .sorted()
        .toList();
  }

  /** Lists the set's members, each by how its hidden variables differ from their start. */
  public List<String> members(int set, int image) {
    Map<String, Object> start =
        evaluator.named(spec.state(image, spec.secretOf(initialStates.get(0))));
    return sets.get(set)
        .secrets()
        .intStream()
        .mapToObj(
            secret ->
                String.join(", ", Values.changes(start, evaluator.named(spec.state(image, secret))))
                    .replace("' =", " ="))
        .filter(text -> !text.isEmpty())
        .sorted()
        .toList();
  }

  /**
   * Returns each action's name with whether it was used: matched with a change of the image or, if
   * it leaves the image alone, enabled in a spec state that agreed with what was seen.
   */
  public Map<String, Boolean> actionsUsed() {
    Map<String, Boolean> used = new LinkedHashMap<>();
    for (int action = 0; action < evaluator.actions().size(); action++) {
      used.merge(
          evaluator.actions().get(action).name(), actionsUsed.get(action), Boolean::logicalOr);
    }
    return used;
  }

  private int computeClosure(int set, int image) {
    Possible start = sets.get(set);
    IntArrayList secrets = new IntArrayList(start.secrets());
    IntSet seen = secrets.size() < FEW ? new IntArraySet(secrets) : new IntOpenHashSet(secrets);
    Moves.Sink unseenSteps =
        (action, secret) -> {
          actionsUsed.set(action);
          if (seen.add(secret)) {
            secrets.add(secret);
          }
        };
    for (int i = 0; i < secrets.size(); i++) {
      moves.between(start.part(), image, secrets.getInt(i), image, unseenSteps);
    }
    return secrets.size() == start.secrets().size() ? set : intern(start.part(), secrets);
  }

  private int intern(int part, IntArrayList secrets) {
    int[] sorted = secrets.toIntArray();
    Arrays.sort(sorted);
    IntArrayList distinct = new IntArrayList(sorted.length);
    for (int secret : sorted) {
      if (distinct.isEmpty() || distinct.topInt() != secret) {
        distinct.add(secret);
      }
    }
    return sets.intern(new Possible(part, distinct));
  }
}
