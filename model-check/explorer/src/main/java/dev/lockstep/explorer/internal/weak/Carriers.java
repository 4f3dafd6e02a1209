package dev.lockstep.explorer.internal.weak;

import dev.lockstep.explorer.internal.state.Renumbering;
import dev.lockstep.explorer.internal.vm.Heap;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * The addresses of messages. The race search follows what is known through them, as it does through
 * the cells themselves under sequential consistency. A message's <em>age</em> is the number of
 * those after it in its cell, so it moves with each write.
 */
final class Carriers {
  private Carriers() {}

  static int of(int cell, int age) {
    return (age + 1) * Heap.END + cell;
  }

  /** Returns the address that a step's write has until the step ends. */
  static int ofNew(int cell, int earlierWrites) {
    return of(cell, Messages.MAX + earlierWrites);
  }

  /** Adds the moves of the messages, as a {@link Renumbering} has them. */
  static void addMoves(Messages memory, IntList moves) {
    for (int i = 0; i < memory.dropped.size(); i++) {
      add(moves, memory.dropped.getInt(i), 1, 0);
    }
    for (int message = memory.count - 1, age = 0; message >= 0; message--) {
      age = memory.isLatest(message) ? 0 : age + 1;
      int now = of(memory.cells[message], age);
      if (now != memory.carriers[message]) {
        add(moves, memory.carriers[message], 1, now);
      }
    }
  }

  /**
   * Adds the moves of objects, whose latest messages go with them unless they have moved already.
   */
  static void addMoves(Renumbering objects, IntList moves) {
    IntList own = objects.moves();
    for (int i = 0; i < own.size(); i += 3) {
      int to = own.getInt(i + 2);
      add(moves, own.getInt(i), own.getInt(i + 1), to);
      add(moves, of(own.getInt(i), 0), own.getInt(i + 1), to == 0 ? 0 : of(to, 0));
    }
  }

  private static void add(IntList moves, int from, int size, int to) {
    moves.add(from);
    moves.add(size);
    moves.add(to);
  }
}
