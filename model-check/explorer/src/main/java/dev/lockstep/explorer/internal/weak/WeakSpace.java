package dev.lockstep.explorer.internal.weak;

import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.internal.Program;
import dev.lockstep.explorer.internal.state.ExtendedSpace;
import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.state.Move;
import dev.lockstep.explorer.internal.state.Permutation;
import dev.lockstep.explorer.internal.state.Permutations;
import dev.lockstep.explorer.internal.state.Reducible;
import dev.lockstep.explorer.internal.state.Renumbering;
import dev.lockstep.explorer.internal.state.Skips;
import dev.lockstep.explorer.internal.state.StateSpace;
import dev.lockstep.explorer.internal.state.Transitions;
import dev.lockstep.explorer.internal.vm.Event;
import dev.lockstep.explorer.internal.vm.JdkSpins;
import dev.lockstep.explorer.internal.vm.Mode;
import dev.lockstep.explorer.internal.vm.Narrator;
import dev.lockstep.explorer.internal.vm.Standing;
import dev.lockstep.explorer.internal.vm.StepLog;
import dev.lockstep.explorer.internal.vm.Vocabulary;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A program under weak memory. A state is one of the interpreter's, whose heap has the latest value
 * of each cell, and then the id of its {@link Messages}.
 *
 * <p>A step that needs an old message is optional, since every write is seen in the end. So a task
 * hangs only if it cannot go on with the latest writes.
 */
public final class WeakSpace extends ExtendedSpace implements Reducible {
  private interface MoveSink {
    void accept(int alternative, int label, int[] next);
  }

  private final StateSpace interpreted;
  private final MemoryTable table = new MemoryTable();
  private final Messages memory;
  private final Options options;
  private final WeakStep step;
  private final RenamedMemory renamed;
  private final int[] initial;
  private final int[] next;
  private int loaded;

  public WeakSpace(Program program) {
    this(new StateSpace(program), program);
  }

  private WeakSpace(StateSpace interpreted, Program program) {
    super(interpreted);
    this.interpreted = interpreted;
    memory = new Messages(tasks());
    options = new Options(interpreted, memory);
    step = new WeakStep(interpreted, table, program.semantics().history());
    renamed = new RenamedMemory(interpreted, table);
    initial = Arrays.copyOf(interpreted.initial(), width());
    loaded = table.store(memory);
    initial[width() - 1] = loaded;
    next = new int[width()];
  }

  @Override
  public int width() {
    return tasks() + 2;
  }

  @Override
  public int[] initial() {
    return initial.clone();
  }

  @Override
  public Label label(int id) {
    return step.labels.get(id);
  }

  @Override
  public int labelCount() {
    return step.labels.size();
  }

  @Override
  public void successors(int[] state, int task, Sink sink) {
    enumerate(state, task, true, (alternative, label, after) -> sink.accept(label, after));
  }

  @Override
  public List<Move> moves(int[] state, int task) {
    return list(state, task, false);
  }

  @Override
  public List<Move> searchedMoves(int[] state, int task) {
    return list(state, task, true);
  }

  private synchronized List<Move> list(int[] state, int task, boolean prunes) {
    List<Move> moves = new ArrayList<>();
    enumerate(
        state,
        task,
        prunes,
        (alternative, label, after) ->
            moves.add(new Move(task, alternative, label, after.clone())));
    return moves;
  }

  private void enumerate(int[] state, int task, boolean prunes, MoveSink sink) {
    if (interpreted.hasFinished(state[task])) {
      return;
    }
    load(state);
    List<Options.Option> all = options.of(state, task, prunes);
    // The latest message comes first, so that traces are no stranger than they have to be.
    for (int i = all.size() - 1; i >= 0; i--) {
      Options.Option option = all.get(i);
      System.arraycopy(state, 0, next, 0, next.length);
      int label =
          step.take(
              next,
              memory,
              option.effect,
              option.age,
              option.fresh ? 0 : StepLog.OPTIONAL | StepLog.STALE);
      sink.accept(option.choice * Messages.MAX + option.age, label, next);
    }
  }

  private void load(int[] state) {
    if (loaded != state[width() - 1]) {
      loaded = state[width() - 1];
      table.load(loaded, memory);
    }
  }

  @Override
  public Permutations assumeAlike(List<IntList> classes) {
    return interpreted.assumeAlike(classes);
  }

  @Override
  public void forgetAuthors(boolean forgets) {
    step.forgetsAuthors = forgets;
  }

  @Override
  public JdkSpins jdkSpins() {
    return interpreted.jdkSpins();
  }

  @Override
  public Skips skips() {
    return interpreted.skips();
  }

  @Override
  public void roles(int[] state, long[] roles) {
    interpreted.roles(state, roles);
  }

  @Override
  public long fingerprint(int[] state, Permutation permutation) {
    return renamed.fingerprint(state, permutation);
  }

  @Override
  public Renumbering permute(int[] state, Permutation permutation) {
    return renamed.permute(state, permutation);
  }

  /** Volatile accesses, fences and wake-ups have one order, whatever their cells. */
  @Override
  public boolean isOrderedWithAll(Label taken) {
    return taken.events().stream()
        .anyMatch(event -> event.mode() == Mode.VOLATILE || event.kind() == Event.Kind.FENCE);
  }

  private static int ageOf(int alternative) {
    return alternative % Messages.MAX;
  }

  @Override
  public int freshened(int alternative) {
    return alternative - ageOf(alternative);
  }

  @Override
  public Narrator narrator(Vocabulary vocabulary) {
    return interpreted.narrator(vocabulary);
  }

  @Override
  public Standing standing(int[] state, int task, boolean blocked, Narrator narrator) {
    return interpreted.standing(state, task, blocked, narrator);
  }

  @Override
  public Supplier<List<Narrator.Line>> narrate(
      int[] state, int task, int alternative, Narrator narrator) {
    Supplier<Supplier<List<Narrator.Line>>> lines =
        () -> interpreted.narrate(state, task, alternative / Messages.MAX, narrator);
    if (ageOf(alternative) == 0) {
      return lines.get();
    }
    load(state);
    Transitions transitions = interpreted.transitions;
    int cell = requireNonNull(options.lead(state, task, transitions.effects(state, task))).cell();
    return transitions.supposing(
        state, cell, memory.values[memory.find(cell) - ageOf(alternative)], lines);
  }

  @Override
  public Optional<String> staleness(List<Label> earlier, Label taken, int alternative) {
    return ageOf(alternative) == 0
        ? Optional.empty()
        : Optional.of(new Provenance(earlier).describe(taken, ageOf(alternative)));
  }
}
