package dev.lockstep.refinement.internal.monitor;

import dev.lockstep.explorer.internal.search.Paths;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.explorer.internal.state.IntPages;
import dev.lockstep.explorer.internal.state.Interner;
import dev.lockstep.explorer.internal.state.PairCache;
import dev.lockstep.explorer.internal.state.TupleTable;
import dev.lockstep.tla.ModelValue;
import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Evaluator;
import it.unimi.dsi.fastutil.ints.IntArrayList;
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
 * must be an action of the task that made it. Otherwise a single part covers all tasks.
 *
 * <p>Sets are computed on first use, and remembered.
 */
public final class Monitor {
  /** In place of a monitor state: no behaviour of the spec agrees. */
  public static final int EMPTY = Paths.Automaton.REJECT;

  /** The secrets of one part, in ascending order. */
  private record Possible(int part, IntList secrets) {}

  private final ObservedSpec spec;
  private final Evaluator evaluator;
  private final Watch watch;
  private final List<int[]> initialStates;

  /** For each part, the actions that it may take. */
  private final int[][] actions;

  private final Interner<Possible> sets = new Interner<>();
  private final TupleTable states;
  private final PairCache closures = new PairCache(this::close);
  private final BitSet actionsUsed = new BitSet();

  /** For each part, image and secret: where its moves start and end in {@link #moves}. */
  private final TupleTable sources = new TupleTable(3);

  private final IntPages moveEnds = new IntPages();

  /** Three numbers a move: the action, and the image and the secret after it. */
  private final IntPages moves = new IntPages();

  /** With {@code split} false, one part covers all tasks even if it need not. */
  public Monitor(ObservedSpec spec, int tasks, boolean split, Watch watch) {
    this.spec = spec;
    this.evaluator = spec.evaluator;
    this.watch = watch;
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
    states = new TupleTable(actions.length);
    moveEnds.add(0);
  }

  /** Whether the set is kept as one part for each task. */
  public boolean isSplit() {
    return actions.length > 1;
  }

  /** Returns the state after seeing the first image, or {@link #EMPTY}. */
  public int start(int image) {
    IntList secrets =
        IntList.of(
            initialStates.stream()
                .filter(state -> spec.imageOf(state) == image)
                .mapToInt(spec::secretOf)
                .distinct()
                .sorted()
                .toArray());
    if (secrets.isEmpty()) {
      return EMPTY;
    }
    int[] state = new int[actions.length];
    Arrays.setAll(state, part -> closures.get(sets.intern(new Possible(part, secrets)), image));
    return states.intern(state);
  }

  /** Returns the state after {@code task} has changed the image, or {@link #EMPTY}. */
  public int step(int state, int task, int from, int to) {
    if (from == to) {
      return state;
    }
    int[] next = states.get(state);
    int mover = isSplit() ? task : 0;
    IntArrayList secrets = new IntArrayList();
    forEachMove(
        sets.get(next[mover]),
        from,
        (action, image, secret) -> {
          if (image == to) {
            actionsUsed.set(action);
            secrets.add(secret);
          }
        });
    if (secrets.isEmpty()) {
      return EMPTY;
    }
    next[mover] = intern(mover, secrets);
    for (int part = 0; part < next.length; part++) {
      next[part] = closures.get(next[part], to);
    }
    return states.intern(next);
  }

  /** Lists the changes of the image that the spec allows the task, each with its actions. */
  public List<String> allowed(int state, int task, int from) {
    Map<Integer, Set<String>> byImage = new LinkedHashMap<>();
    forEachMove(
        sets.get(states.get(state, isSplit() ? task : 0)),
        from,
        (action, image, secret) -> {
          if (image != from) {
            byImage
                .computeIfAbsent(image, unused -> new TreeSet<>())
                .add(evaluator.actions().get(action).toString());
          }
        });
    return byImage.entrySet().stream()
        .map(e -> String.join(" or ", e.getValue()) + ": " + spec.changes(from, e.getKey()))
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

  private int close(int set, int image) {
    Possible start = sets.get(set);
    IntArrayList secrets = new IntArrayList(start.secrets());
    IntSet seen = new IntOpenHashSet(secrets);
    MoveSink unseenSteps =
        (action, after, secret) -> {
          if (after == image) {
            actionsUsed.set(action);
            if (seen.add(secret)) {
              secrets.add(secret);
            }
          }
        };
    for (int i = 0; i < secrets.size(); i++) {
      forEachMove(start.part(), image, secrets.getInt(i), unseenSteps);
    }
    return intern(start.part(), secrets);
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

  private interface MoveSink {
    void accept(int action, int image, int secret);
  }

  private void forEachMove(Possible possible, int image, MoveSink sink) {
    for (int i = 0; i < possible.secrets().size(); i++) {
      forEachMove(possible.part(), image, possible.secrets().getInt(i), sink);
    }
  }

  private void forEachMove(int part, int image, int secret, MoveSink sink) {
    int source = sources.intern(new int[] {part, image, secret});
    if (source == moveEnds.size() - 1) {
      evaluate(part, spec.state(image, secret));
      watch.tick(sources.size());
    }
    for (long move = moveEnds.get(source), end = moveEnds.get(source + 1L); move < end; move++) {
      sink.accept(moves.get(3 * move), moves.get(3 * move + 1), moves.get(3 * move + 2));
    }
  }

  private void evaluate(int part, int[] state) {
    for (int action : actions[part]) {
      for (int[] next : evaluator.successors(action, state)) {
        for (int i = 0; i < next.length; i++) {
          if (next[i] == Evaluator.UNASSIGNED) {
            throw new SpecException(
                evaluator.actions().get(action)
                    + " gives "
                    + evaluator.variables().get(i)
                    + " no next value");
          }
        }
        moves.add(action);
        moves.add(spec.imageOf(next));
        moves.add(spec.secretOf(next));
      }
    }
    moveEnds.add(Math.toIntExact(moves.size() / 3));
  }
}
