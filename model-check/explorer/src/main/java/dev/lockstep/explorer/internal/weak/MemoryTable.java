package dev.lockstep.explorer.internal.weak;

import static dev.lockstep.explorer.internal.weak.Messages.MESSAGE_SETS;
import static dev.lockstep.explorer.internal.weak.Messages.TASK_SETS;
import static dev.lockstep.explorer.internal.weak.Messages.ofTask;

import dev.lockstep.explorer.internal.state.SequenceTable;

/** Numbers the contents of {@link Messages}. Nothing is hashed away. */
final class MemoryTable {
  // A message's heading has its flags, and above them these bits and one for each set that is
  // stored.
  private static final int NEW_CELL = 4;
  private static final int FIRST_SET = 3;

  private final SequenceTable table = new SequenceTable();

  int store(Messages memory) {
    table.append(memory.releasers);
    for (int task = 0; task < memory.tasks; task++) {
      table.append(differing(memory.sets, ofTask(task), TASK_SETS, 0));
      appendSets(memory.sets, ofTask(task), TASK_SETS, 0);
    }
    for (int message = 0; message < memory.count; message++) {
      boolean base = memory.isBase(message);
      // Neighbours mostly carry the same, so only the difference is stored.
      int back = base ? 0 : MESSAGE_SETS;
      int start = memory.ofMessage(message);
      table.append(
          memory.flags[message]
              | (base ? NEW_CELL : 0)
              | differing(memory.sets, start, MESSAGE_SETS, back) << FIRST_SET);
      table.append(base ? memory.cells[message] : memory.values[message - 1]);
      appendSets(memory.sets, start, MESSAGE_SETS, back);
    }
    return table.intern();
  }

  private static long difference(long[] sets, int index, int back) {
    return back == 0 ? sets[index] : sets[index] ^ sets[index - back];
  }

  private static int differing(long[] sets, int start, int count, int back) {
    int bits = 0;
    for (int i = 0; i < count; i++) {
      bits |= difference(sets, start + i, back) == 0 ? 0 : 1 << i;
    }
    return bits;
  }

  private void appendSets(long[] sets, int start, int count, int back) {
    for (int i = start; i < start + count; i++) {
      if (difference(sets, i, back) != 0) {
        table.append(difference(sets, i, back));
      }
    }
  }

  void load(int id, Messages memory) {
    SequenceTable.Reader reader = table.read(id);
    memory.releasers = reader.nextInt();
    for (int task = 0; task < memory.tasks; task++) {
      readSets(reader, reader.nextInt(), memory.sets, ofTask(task), TASK_SETS, 0);
    }
    for (memory.count = 0; reader.hasNext(); memory.count++) {
      int message = memory.count;
      int heading = reader.nextInt();
      boolean base = (heading & NEW_CELL) != 0;
      memory.flags[message] = heading & (NEW_CELL - 1);
      memory.cells[message] = base ? reader.nextInt() : memory.cells[message - 1];
      memory.values[message] = 0;
      if (!base) {
        memory.values[message - 1] = reader.next();
      }
      readSets(
          reader,
          heading >> FIRST_SET,
          memory.sets,
          memory.ofMessage(message),
          MESSAGE_SETS,
          base ? 0 : MESSAGE_SETS);
    }
    for (int message = memory.count - 1, age = 0; message >= 0; message--) {
      age = memory.isLatest(message) ? 0 : age + 1;
      memory.carriers[message] = Carriers.of(memory.cells[message], age);
    }
  }

  private static void readSets(
      SequenceTable.Reader reader, int stored, long[] sets, int start, int count, int back) {
    for (int i = 0; i < count; i++) {
      sets[start + i] =
          (back == 0 ? 0 : sets[start + i - back]) ^ ((stored >> i & 1) == 0 ? 0 : reader.next());
    }
  }
}
