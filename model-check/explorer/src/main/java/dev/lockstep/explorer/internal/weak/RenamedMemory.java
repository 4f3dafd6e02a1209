package dev.lockstep.explorer.internal.weak;

import dev.lockstep.explorer.internal.state.Permutation;
import dev.lockstep.explorer.internal.state.Renumbering;
import dev.lockstep.explorer.internal.state.StateSpace;
import it.unimi.dsi.fastutil.HashCommon;

/** Renames the tasks in a state under weak memory: in its stacks, its heap and its messages. */
final class RenamedMemory {
  private final StateSpace interpreted;
  private final MemoryTable table;
  private final int tasks;
  private final Messages source;
  private final Messages memory;
  private final Pruner pruner;
  private int loaded = -1;

  RenamedMemory(StateSpace interpreted, MemoryTable table) {
    this.interpreted = interpreted;
    this.table = table;
    tasks = interpreted.tasks();
    source = new Messages(tasks);
    memory = new Messages(tasks);
    pruner = new Pruner(memory, new Rules(memory), interpreted.heap());
  }

  long fingerprint(int[] state, Permutation permutation) {
    rename(state, permutation);
    long hash = HashCommon.mix(interpreted.renamer().fingerprint() + memory.releasers);
    for (int message = 0; message < memory.count; message++) {
      hash = HashCommon.mix(hash + memory.cells[message]) + memory.flags[message];
      hash = HashCommon.mix(hash) + memory.values[message];
    }
    for (int i = 0, end = memory.ofMessage(memory.count); i < end; i++) {
      hash = HashCommon.mix(hash + memory.sets[i]);
    }
    return hash;
  }

  Renumbering permute(int[] state, Permutation permutation) {
    Renumbering objects = rename(state, permutation);
    interpreted.renamer().store(state);
    state[tasks + 1] = table.store(memory);
    return objects;
  }

  private Renumbering rename(int[] state, Permutation permutation) {
    if (loaded != state[tasks + 1]) {
      loaded = state[tasks + 1];
      table.load(loaded, source);
    }
    memory.copyFrom(source);
    memory.releasers = permutation.tasks(source.releasers);
    for (int task = 0; task < tasks; task++) {
      System.arraycopy(
          source.sets,
          Messages.ofTask(task),
          memory.sets,
          Messages.ofTask(permutation.task(task)),
          Messages.TASK_SETS);
    }
    for (int message = 0; message < source.count; message++) {
      memory.cells[message] = permutation.cell(source.cells[message]);
      if (!source.isLatest(message)) {
        memory.values[message] = permutation.value(source.cells[message], source.values[message]);
      }
    }
    memory.sort();
    Renumbering objects = interpreted.renamer().rename(state, permutation, pruner.roots());
    pruner.follow(objects);
    return objects;
  }
}
