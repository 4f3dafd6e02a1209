package dev.lockstep.explorer.internal.classes;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;

/**
 * Finds the statements of a method that use one local. A statement is the instructions from one
 * empty operand stack to the next, or to a conditional jump. So {@code n = n > 0 ? n - 1 : 0} is
 * three, of which two end in the same store.
 */
final class Statements {
  private final Code code;
  private final FrameShapes shapes;
  private final int slot;

  Statements(Code code, int slot) {
    this.code = code;
    this.slot = slot;
    shapes = code.shapes();
  }

  boolean reads(int pc) {
    Instruction instruction = code.instructions[pc];
    int opcode = instruction.opcode;
    return instruction.operand == slot
        && (opcode == Opcodes.IINC || opcode == Opcodes.ILOAD || opcode == Opcodes.LLOAD);
  }

  private boolean stores(int pc) {
    return code.instructions[pc].storesTo(slot);
  }

  boolean isLiveAt(int pc) {
    return shapes.liveAt(pc).get(slot);
  }

  /**
   * A slot may serve several variables. Returns the instructions of the one that is live at {@code
   * start}.
   */
  BitSet liveRange(int start) {
    BitSet range = new BitSet();
    range.set(start);
    for (int before = 0; before != range.cardinality(); ) {
      before = range.cardinality();
      for (int pc = 0; pc < code.instructions.length; pc++) {
        for (int next : followers(pc)) {
          if (isLiveAt(pc) && isLiveAt(next) && (range.get(pc) || range.get(next))) {
            range.set(pc);
            range.set(next);
          }
        }
      }
      // Between the load and the store of "count = count + 1", the slot is dead and the variable is
      // not.
      for (int pc : range.stream().filter(this::reads).toArray()) {
        IntList rest = from(pc);
        if (rest.intStream().anyMatch(this::stores)) {
          rest.forEach((int each) -> range.set(each));
          IntStream.of(followers(rest.getInt(rest.size() - 1)))
              .filter(this::isLiveAt)
              .forEach(range::set);
        }
      }
    }
    return range;
  }

  /** Whether no instruction can run twice in one call. */
  boolean hasNoLoop() {
    return IntStream.range(0, code.instructions.length)
        .allMatch(pc -> IntStream.of(followers(pc)).allMatch(next -> next > pc));
  }

  /** Gives the reader each statement that reads the local in a range. Returns whether all fit. */
  boolean readAll(BitSet range, CounterUses reader) {
    Set<IntList> done = new HashSet<>();
    for (int pc : range.stream().filter(this::reads).toArray()) {
      IntList statement = from(startOf(pc));
      if (!statement.contains(pc)
          || (done.add(statement) && !(hasOneWayIn(statement) && reader.read(statement)))) {
        return false;
      }
    }
    return true;
  }

  private int[] followers(int pc) {
    return IntStream.concat(
            code.successors(pc),
            code.handlers.stream()
                .filter(handler -> handler.covers(pc))
                .mapToInt(Code.Handler::target))
        .toArray();
  }

  private int startOf(int pc) {
    int start = pc;
    while (start > 0 && !shapes.hasNoOperands(start)) {
      start--;
    }
    return start;
  }

  /** Returns an instruction, and the rest of its statement. */
  private IntList from(int first) {
    IntList statement = IntArrayList.of(first);
    for (int pc = first; ; ) {
      int[] next = code.successors(pc).toArray();
      if (next.length != 1 || next[0] <= pc || shapes.hasNoOperands(next[0])) {
        return statement;
      }
      pc = next[0];
      statement.add(pc);
    }
  }

  /**
   * Otherwise an operand may come from elsewhere, as with a conditional expression. That does no
   * harm if all that is left is to store it in the local, or to return it.
   */
  private boolean hasOneWayIn(IntList statement) {
    int last = statement.getInt(statement.size() - 1);
    for (int pc = 0; pc < code.instructions.length; pc++) {
      for (int next : followers(pc)) {
        int index = statement.indexOf(next);
        boolean isOpen = next == last && (stores(last) || code.instructions[last].returns());
        if (index > 0 && statement.getInt(index - 1) != pc && !isOpen) {
          return false;
        }
      }
    }
    return true;
  }
}
