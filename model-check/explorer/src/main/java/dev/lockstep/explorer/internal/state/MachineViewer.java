package dev.lockstep.explorer.internal.state;

import dev.lockstep.explorer.Snapshot;
import dev.lockstep.explorer.internal.vm.Journal;
import dev.lockstep.explorer.internal.vm.Machine;
import dev.lockstep.explorer.internal.vm.MachineSnapshot;
import java.util.Objects;
import java.util.function.IntConsumer;

/** The embedded engine's {@link Viewer}. */
record MachineViewer(
    Machine machine,
    StackCodec stacks,
    HeapStore.Loaded heap,
    Journal journal,
    ReadTree<Integer> seen)
    implements Viewer {
  @Override
  public MachineSnapshot show(int[] state) {
    return show(machine, stacks, heap, journal, state);
  }

  @Override
  public Snapshot showRenamed(int[] state, Permutation permutation) {
    Permutation back = permutation.inverse();
    return new MachineSnapshot(
        machine,
        (cell, field) -> {
          int source = back.cell(cell);
          return permutation.value(source, journal.read(source, field));
        },
        task -> (String) machine.handles.withIndex(stacks.phase(state[back.task(task)])));
  }

  static MachineSnapshot show(
      Machine machine, StackCodec stacks, HeapStore.Loaded heap, Journal journal, int[] state) {
    heap.load(state[machine.tasks]);
    journal.reset();
    return new MachineSnapshot(
        machine, journal, task -> (String) machine.handles.withIndex(stacks.phase(state[task])));
  }

  @Override
  public int recall(int[] state, int phases) {
    heap.load(state[machine.tasks]);
    return Objects.requireNonNullElse(seen.find(phases, heap.cells), UNKNOWN);
  }

  @Override
  public IntConsumer lesson(int phases) {
    int[] cells = journal.readCells.toIntArray();
    long[] values = journal.readValues.toLongArray();
    return number -> {
      seen.add(phases, cells, values, number);
      machine.viewed.add(cells, machine.heap);
    };
  }
}
