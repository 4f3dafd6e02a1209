package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.internal.Program;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.vm.Journal;
import dev.lockstep.explorer.internal.vm.Machine;
import dev.lockstep.explorer.internal.vm.MachineSnapshot;
import dev.lockstep.explorer.internal.vm.Narrator;
import dev.lockstep.explorer.internal.vm.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The embedded engine. The interpreter runs only for a step that its {@link ReadTree} does not
 * know.
 */
public final class StateSpace implements Space {
  private final Machine machine;
  private final int tasks;
  private final HeapStore heaps;
  private final HeapStore.Loaded loaded;
  private final StackCodec stacks;
  private final Stepper stepper;
  private final Collector collector;
  private final Interner<Label> labels = new Interner<>();
  private final List<Renumbering> renumberings = new ArrayList<>();
  private final PairCache renumberedStacks = new PairCache(this::renumberStack);
  private final PairCache renumberedLabels = new PairCache(this::renumberLabel);
  private final int[] initial;
  private final int[] next;
  private int[] vector = {};
  private boolean someTaskFinished;

  public StateSpace(Program program) {
    this(program, true);
  }

  /** Unless it {@code remembers} steps, it interprets each one. */
  public StateSpace(Program program, boolean remembers) {
    machine = new Machine(program);
    tasks = program.tasks();
    heaps = new HeapStore(machine.heap, renumberings::get);
    loaded = heaps.new Loaded(machine.heap.cells);
    stacks = new StackCodec(machine.classes);
    stepper = new Stepper(machine, heaps, stacks, labels, remembers);
    collector = new Collector(machine.heap.slots, heaps, stacks, renumberings);
    next = new int[tasks + 1];
    initial = new int[tasks + 1];
    for (int task = 0; task < tasks; task++) {
      initial[task] = stacks.store(machine.newTask(task), object -> object);
    }
    initial[tasks] = heaps.store(vector);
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
                  machine, stacks, heaps.new Loaded(cells), new Journal(cells), seen);
            });
    return Stream.concat(Stream.of(ownViewer(seen)), copies).iterator()::next;
  }

  private MachineViewer ownViewer(ReadTree<Integer> seen) {
    return new MachineViewer(machine, stacks, loaded, machine.heap.journal, seen);
  }

  @Override
  public MachineSnapshot snapshot(int[] state) {
    return ownViewer(new ReadTree<>()).show(state);
  }

  @Override
  public void successors(int[] state, int task, Sink sink) {
    if (stacks.isFinished(state[task])) {
      someTaskFinished = true;
      return;
    }
    loaded.load(state[tasks]);
    for (Effect effect : stepper.effects(task, state[task])) {
      System.arraycopy(state, 0, next, 0, next.length);
      next[task] = effect.stack();
      sink.accept(
          effect.columns().length == 0 && !effect.reshapes() ? effect.label() : apply(effect),
          next);
    }
  }

  /** Completes {@link #next}, and returns the step's label. */
  private int apply(Effect effect) {
    if (vector.length != heaps.width) {
      vector = new int[heaps.width];
    }
    loaded.load(next[tasks]);
    System.arraycopy(loaded.vector, 0, vector, 0, vector.length);
    boolean reshapes = effect.reshapes();
    boolean changes = false;
    for (int i = 0; i < effect.columns().length; i++) {
      int column = effect.columns()[i];
      int before = vector[column];
      vector[column] = effect.patches()[i].applyTo(before);
      int[][] targets = heaps.images[column].targets;
      changes |= vector[column] != before;
      reshapes = reshapes || !Arrays.equals(targets[before], targets[vector[column]]);
    }
    int renumbering = reshapes ? collector.collect(vector, next) : Collector.UNMOVED;
    if (changes || renumbering != Collector.UNMOVED) {
      next[tasks] = heaps.store(vector);
    }
    if (renumbering == Collector.UNMOVED) {
      return effect.label();
    }
    for (int task = 0; task < tasks; task++) {
      if (stacks.roots(next[task]).length > 0) {
        next[task] = renumberedStacks.get(next[task], renumbering);
      }
    }
    return renumberedLabels.get(effect.label(), renumbering);
  }

  private int renumberStack(int stack, int renumbering) {
    Renumbering moves = renumberings.get(renumbering);
    for (int root : stacks.roots(stack)) {
      if (moves.apply(root) != root) {
        return stacks.store(stacks.load(stack, 0), moves::apply);
      }
    }
    return stack;
  }

  private int renumberLabel(int label, int renumbering) {
    return labels.intern(labels.get(label).with(renumberings.get(renumbering)));
  }

  /** Runs one alternative of a step again, and says what it did. */
  public List<Narrator.Line> narrate(
      int[] state, int task, int alternative, Vocabulary vocabulary) {
    MachineSnapshot snapshot = snapshot(state);
    int seen = 0;
    machine.log().firstAlternative();
    do {
      try {
        if (machine.step(stacks.load(state[task], task), true) && seen++ == alternative) {
          return new Narrator(machine, snapshot, vocabulary).lines();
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
