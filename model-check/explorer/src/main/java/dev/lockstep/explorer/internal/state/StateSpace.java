package dev.lockstep.explorer.internal.state;

import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.internal.Program;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.vm.Heap;
import dev.lockstep.explorer.internal.vm.JdkSpins;
import dev.lockstep.explorer.internal.vm.Journal;
import dev.lockstep.explorer.internal.vm.Machine;
import dev.lockstep.explorer.internal.vm.MachineSnapshot;
import dev.lockstep.explorer.internal.vm.Narrator;
import dev.lockstep.explorer.internal.vm.Standing;
import dev.lockstep.explorer.internal.vm.TaskStack;
import dev.lockstep.explorer.internal.vm.Viewed;
import dev.lockstep.explorer.internal.vm.Vocabulary;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The embedded engine. The interpreter runs only for a step that its {@link ReadTree} does not
 * know.
 */
public final class StateSpace implements Reducible {
  public final Transitions transitions;

  private final Machine machine;
  private final int tasks;
  private final StackCodec stacks;
  private final Interner<Label> labels;
  private final PairCache renumberedLabels = new PairCache(this::renumberLabel);
  private final Skips skips;
  private final int[] initial;
  private final int[] next;
  private boolean someTaskFinished;
  private @Nullable Renamer renamer;

  public StateSpace(Program program) {
    this(program, true);
  }

  /** Unless it {@code remembers} steps, it interprets each one. */
  public StateSpace(Program program, boolean remembers) {
    machine = new Machine(program);
    tasks = program.tasks();
    transitions = new Transitions(machine, remembers);
    stacks = transitions.stacks;
    labels = transitions.labels;
    skips = new Skips(machine.countedLoops, stacks, transitions.stepper);
    next = new int[tasks + 1];
    initial = new int[tasks + 1];
    for (int task = 0; task < tasks; task++) {
      initial[task] = stacks.store(machine.newTask(task), object -> object);
    }
    initial[tasks] = transitions.heaps.store(new int[0]);
  }

  /** Returns the heap, for its layout. Its cells are those of whichever state was used last. */
  public Heap heap() {
    return machine.heap;
  }

  @Override
  public int tasks() {
    return tasks;
  }

  @Override
  public Classes classes() {
    return machine.classes;
  }

  @Override
  public int[] initial() {
    return initial.clone();
  }

  @Override
  public Label label(int id) {
    return labels.get(id);
  }

  @Override
  public int labelCount() {
    return labels.size();
  }

  @Override
  public boolean someTaskFinished() {
    return someTaskFinished;
  }

  @Override
  public boolean isResting(int stack) {
    return stacks.isResting(stack);
  }

  @Override
  public int phaseId(int stack) {
    return stacks.phase(stack);
  }

  @Override
  public Supplier<Viewer> viewers() {
    ReadTree<Integer> seen = new ReadTree<>();
    Stream<Viewer> copies =
        Stream.generate(
            () -> {
              long[] cells = machine.heap.afterSetUp.clone();
              return new MachineViewer(
                  machine, stacks, transitions.heaps.new Loaded(cells), new Journal(cells), seen);
            });
    return Stream.concat(Stream.of(ownViewer(seen)), copies).iterator()::next;
  }

  private MachineViewer ownViewer(ReadTree<Integer> seen) {
    return new MachineViewer(machine, stacks, transitions.loaded, machine.heap.journal, seen);
  }

  @Override
  public MachineSnapshot snapshot(int[] state) {
    return MachineViewer.show(machine, stacks, transitions.loaded, machine.heap.journal, state);
  }

  /** Whether a task with this stack has no more steps. */
  public boolean hasFinished(int stack) {
    boolean finished = stacks.isFinished(stack);
    someTaskFinished |= finished;
    return finished;
  }

  @Override
  public void successors(int[] state, int task, Sink sink) {
    if (hasFinished(state[task])) {
      return;
    }
    for (Effect effect : transitions.effects(state, task)) {
      System.arraycopy(state, 0, next, 0, next.length);
      int renumbering = transitions.apply(effect, task, next, Transitions.NO_ROOTS, false);
      sink.accept(
          renumbering == Collector.UNMOVED
              ? effect.label()
              : renumberedLabels.get(effect.label(), renumbering),
          next);
    }
  }

  private int renumberLabel(int id, int renumbering) {
    Label label = labels.get(id);
    return labels.intern(label.with(0, label.events(), transitions.renumbering(renumbering)));
  }

  @Override
  public Permutations assumeAlike(List<IntList> classes) {
    Permutations group = new Permutations(classes, machine.heap);
    transitions.stepper.assume(group, initial);
    renamer = new Renamer(transitions, machine.heap, group, tasks);
    return group;
  }

  @Override
  public JdkSpins jdkSpins() {
    return machine.jdkSpins;
  }

  @Override
  public Skips skips() {
    return skips;
  }

  public Sketch sketch() {
    return new Sketch(transitions, machine.heap, tasks);
  }

  /** Returns what views have been seen to read. */
  public Viewed viewed() {
    return machine.viewed;
  }

  @Override
  public void settle(int[] state) {
    if (state[tasks] == Transitions.UNSTORED) {
      state[tasks] = transitions.heaps.store(transitions.vector);
    }
  }

  /** It is for the group of the last {@link #assumeAlike}. */
  public Renamer renamer() {
    return requireNonNull(renamer);
  }

  @Override
  public void roles(int[] state, long[] roles) {
    renamer().roles(state, roles);
  }

  @Override
  public long fingerprint(int[] state, Permutation permutation) {
    renamer().rename(state, permutation, Transitions.NO_ROOTS);
    return renamer().fingerprint();
  }

  @Override
  public Renumbering permute(int[] state, Permutation permutation) {
    Renumbering objects = renamer().rename(state, permutation, Transitions.NO_ROOTS);
    renamer().store(state);
    return objects;
  }

  @Override
  public Narrator narrator(Vocabulary vocabulary) {
    return new Narrator(machine, vocabulary);
  }

  @Override
  public Standing standing(int[] state, int task, boolean blocked, Narrator narrator) {
    MachineSnapshot snapshot = snapshot(state);
    machine.log().firstAlternative();
    for (boolean more = blocked; more; more = machine.log().nextAlternative()) {
      try {
        TaskStack stack = stacks.load(state[task], task);
        if (!machine.step(stack, false)) {
          return narrator.standing(snapshot, stack);
        }
      } finally {
        machine.heap.journal.reset();
      }
    }
    return narrator.standing(snapshot, stacks.load(state[task], task));
  }

  @Override
  public Supplier<List<Narrator.Line>> narrate(
      int[] state, int task, int alternative, Narrator narrator) {
    MachineSnapshot snapshot = snapshot(state);
    int seen = 0;
    machine.log().firstAlternative();
    do {
      try {
        if (machine.step(stacks.load(state[task], task), true) && seen++ == alternative) {
          return narrator.step(snapshot, task);
        }
      } finally {
        machine.heap.journal.reset();
      }
    } while (machine.log().nextAlternative());
    throw new IllegalArgumentException("the step has no alternative " + alternative);
  }

  @Override
  public synchronized Optional<String> position(int[] state, int task) {
    return stacks.isFinished(state[task])
        ? Optional.empty()
        : Optional.of(stacks.load(state[task], task).position());
  }
}
