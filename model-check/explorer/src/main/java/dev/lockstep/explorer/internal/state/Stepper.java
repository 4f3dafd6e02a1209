package dev.lockstep.explorer.internal.state;

import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.vm.Event;
import dev.lockstep.explorer.internal.vm.Heap;
import dev.lockstep.explorer.internal.vm.Journal;
import dev.lockstep.explorer.internal.vm.Machine;
import dev.lockstep.explorer.internal.vm.StepLog;
import dev.lockstep.explorer.internal.vm.TaskStack;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Has the interpreter run a step on the loaded heap, and turns what it does into {@link Effect}s.
 * Where tasks are taken to be alike, it also runs each step that is new under all their renamings.
 */
final class Stepper {
  private final Machine machine;
  private final Heap heap;
  private final HeapStore heaps;
  private final StackCodec stacks;
  private final Interner<Label> labels;
  final Mirror mirror;

  /** Very many steps make the same change, which then stays in the processor's cache. */
  final Interner<HeapChange> changes = new Interner<>();

  private final @Nullable ReadTree<Step> memo;
  private final Int2ObjectMap<Optional<Event>> firstEvents = new Int2ObjectOpenHashMap<>();
  Permutations group;
  private int scopedClasses;

  /** How often the steps that it knew have been found to say too little. */
  int generation;

  Stepper(
      Machine machine,
      HeapStore heaps,
      StackCodec stacks,
      Interner<Label> labels,
      boolean remembers) {
    this.machine = machine;
    this.heap = machine.heap;
    this.heaps = heaps;
    this.stacks = stacks;
    this.labels = labels;
    memo = remembers ? new ReadTree<>() : null;
    mirror = new Mirror(heap, heaps, stacks);
    group = Permutations.trivial(machine.tasks);
  }

  /** See {@link Reducible#assumeAlike}. It takes the stacks that the tasks start with. */
  void assume(Permutations symmetry, int[] initial) {
    group = symmetry;
    forget();
    for (Permutation generator : group.generators()) {
      Swap swap = generator.swaps[0];
      for (int task = 0; task < machine.tasks; task++) {
        if (!swap.keep(mirror.pairStacks(swap, task, initial[task], initial[swap.task(task)]))) {
          throw Refuted.symmetry(generator);
        }
      }
    }
  }

  void forget() {
    generation++;
    if (memo != null) {
      memo.clear();
    }
  }

  Step step(int task, int stack) {
    Step known = memo == null ? null : memo.find(stack * machine.tasks + task, heap.cells);
    if (known != null) {
      return known;
    }
    Step step = learn(interpret(task, stack), null);
    if (mirror.takeDoubt()) {
      forget();
    }
    return step;
  }

  /** Remembers a step on the heap as it is, and does the same for all renamings of it. */
  private Step learn(Trial step, @Nullable Permutation compared) {
    Step learnt =
        new Step(
            step.reads().addresses().toIntArray(),
            step.outcomes().stream().map(this::effect).toArray(Effect[]::new));
    if (memo != null) {
      memo.add(
          step.stack() * machine.tasks + step.task(),
          learnt.reads(),
          step.reads().values().toLongArray(),
          learnt);
    }
    for (Permutation generator : group.generators()) {
      if (generator.equals(compared)) {
        continue;
      }
      Swap swap = generator.swaps[0];
      mirror.reflectHeap(swap);
      try {
        compare(step, generator);
      } finally {
        mirror.reflectHeap(swap);
      }
    }
    return learnt;
  }

  private void compare(Trial step, Permutation generator) {
    Swap swap = generator.swaps[0];
    int task = swap.task(step.task());
    int stack = mirror.reflectStack(swap, step.task(), step.stack());
    Trial image;
    try {
      image = interpret(task, stack);
    } catch (RefusedException | LimitException e) {
      // The search will meet it in its own time, unless it finds a violation first.
      throw Refuted.symmetry(generator);
    }
    if (!mirror.agree(swap, step, image)) {
      throw Refuted.symmetry(generator);
    }
    if (requireNonNull(memo).find(stack * machine.tasks + task, heap.cells) == null) {
      learn(image, generator);
    }
  }

  /** For a step that is blocked. An access that a step begins with depends on its stack alone. */
  Optional<Event> firstEvent(int task, int stack) {
    return firstEvents.computeIfAbsent(
        stack * machine.tasks + task,
        unused -> {
          machine.log().firstAlternative();
          try {
            machine.step(stacks.load(stack, task), false);
            return machine.log().events().stream().findFirst();
          } finally {
            heap.journal.reset();
          }
        });
  }

  private Trial interpret(int task, int stack) {
    Trial step = runAlternatives(task, stack);
    if (scopedClasses == heap.scopedClasses.size()) {
      return step;
    }
    // A call that ends looks through the objects of these classes, so it now reads more.
    scopedClasses = heap.scopedClasses.size();
    forget();
    return interpret(task, stack);
  }

  private Trial runAlternatives(int task, int stack) {
    Journal journal = heap.journal;
    // A snapshot may have left its reads there.
    journal.reset();
    List<Trial.Outcome> found = new ArrayList<>();
    StepLog log = machine.log();
    log.firstAlternative();
    try {
      do {
        TaskStack working = stacks.load(stack, task);
        long site = (long) working.current().method.id << 32 | working.current().pc;
        if (machine.step(working, false)) {
          Label label = Label.of(task, site, log, Renumbering.NONE, log.failure());
          found.add(
              log.failure() != null
                  ? new Trial.Outcome(label, stack, values(IntList.of()))
                  : new Trial.Outcome(
                      label,
                      stacks.store(working, object -> object),
                      values(journal.writtenCells)));
        }
        journal.undo();
        Optional<String> counter = machine.countedLoops.takeRefuted();
        if (counter.isPresent()) {
          throw new Refuted(before -> before.notFolding(counter.get()));
        }
      } while (log.nextAlternative());
      Trial.Cells reads = new Trial.Cells(journal.readCells, journal.readValues);
      found.replaceAll(
          each ->
              new Trial.Outcome(
                  each.label().with(new Footprint(reads.addresses(), each.writes().addresses())),
                  each.stack(),
                  each.writes()));
      return new Trial(task, stack, reads, found);
    } finally {
      journal.reset();
    }
  }

  private Trial.Cells values(IntList cells) {
    return new Trial.Cells(
        cells, LongArrayList.toList(cells.intStream().mapToLong(cell -> heap.cells[cell])));
  }

  private Effect effect(Trial.Outcome outcome) {
    IntList cells = outcome.writes().addresses();
    int[] written = cells.intStream().sorted().toArray();
    boolean allocates = false;
    IntArrayList columns = new IntArrayList();
    List<ObjectImages.Patch> patches = new ArrayList<>();
    for (int i = 0; i < written.length; ) {
      int object = heap.objectAt(written[i]);
      LongList writes = new LongArrayList();
      for (int end = object + heap.size(object); i < written.length && written[i] < end; i++) {
        writes.add((long) written[i] - object);
        writes.add(outcome.writes().values().getLong(cells.indexOf(written[i])));
        allocates |= written[i] == object && Heap.isDynamic(object);
      }
      columns.add(heaps.columnOf(object));
      patches.add(heaps.images[columns.topInt()].patch(writes));
    }
    return new Effect(
        labels.intern(outcome.label()),
        outcome.stack(),
        changes.shared(
            new HeapChange(
                columns.toIntArray(), patches.toArray(ObjectImages.Patch[]::new), allocates)),
        IntStream.range(0, cells.size())
            .mapToObj(
                i ->
                    new Effect.Write(
                        cells.getInt(i),
                        outcome.writes().values().getLong(i),
                        heaps.columnOf(heap.objectAt(cells.getInt(i)))))
            .toArray(Effect.Write[]::new));
  }
}
