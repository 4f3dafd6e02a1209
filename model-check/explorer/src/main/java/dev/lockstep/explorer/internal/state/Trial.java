package dev.lockstep.explorer.internal.state;

import it.unimi.dsi.fastutil.ints.IntImmutableList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongImmutableList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;

/**
 * All that the interpreter has found out about one step.
 *
 * @param stack the id of the task's stack before it
 * @param reads the cells whose values have mattered, with those values
 * @param outcomes one for each alternative that is not blocked
 */
record Trial(int task, int stack, Cells reads, List<Outcome> outcomes) {
  /** Some cells, and a value for each. */
  record Cells(IntList addresses, LongList values) {
    Cells {
      addresses = new IntImmutableList(addresses);
      values = new LongImmutableList(values);
    }
  }

  /** A step that fails keeps its stack, and writes nothing. */
  record Outcome(Label label, int stack, Cells writes) {}
}
