package dev.lockstep.explorer.internal.classes;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.objectweb.asm.Opcodes;

/** Finds the {@link Counter}s of a method. */
final class Counters {
  private final VmMethod method;
  private final Code code;
  private final FrameShapes shapes;

  private Counters(VmMethod method, Code code, FrameShapes shapes) {
    this.method = method;
    this.code = code;
    this.shapes = shapes;
  }

  static List<Counter> of(VmMethod method, Code code, FrameShapes shapes) {
    Counters finder = new Counters(method, code, shapes);
    List<Counter> found = new ArrayList<>();
    for (int slot = 0; slot < code.localSlots; slot++) {
      BitSet seen = new BitSet();
      for (int pc = 0; pc < code.instructions.length; pc++) {
        if (finder.readsNumber(pc, slot) && !seen.get(pc)) {
          BitSet live = finder.liveRange(slot, pc);
          seen.or(live);
          finder.asCounter(slot, live).ifPresent(found::add);
        }
      }
    }
    return found;
  }

  private boolean readsNumber(int pc, int slot) {
    Instruction instruction = code.instructions[pc];
    int opcode = instruction.opcode;
    return instruction.operand == slot
        && (opcode == Opcodes.IINC || opcode == Opcodes.ILOAD || opcode == Opcodes.LLOAD);
  }

  /**
   * A slot may serve several variables. Returns the instructions of the one that is live at {@code
   * start}.
   */
  private BitSet liveRange(int slot, int start) {
    BitSet range = new BitSet();
    range.set(start);
    for (int before = 0; before != range.cardinality(); ) {
      before = range.cardinality();
      for (int pc = 0; pc < code.instructions.length; pc++) {
        for (int next : followers(pc)) {
          if (shapes.liveAt(pc).get(slot)
              && shapes.liveAt(next).get(slot)
              && (range.get(pc) || range.get(next))) {
            range.set(pc);
            range.set(next);
          }
        }
      }
      // Between the load and the store of "count = count + 1", the slot is dead and the variable is
      // not.
      for (int pc : range.stream().filter(each -> readsNumber(each, slot)).toArray()) {
        int end = statementEnd(pc);
        if (IntStream.rangeClosed(pc, end).anyMatch(each -> stores(each, slot))) {
          range.set(pc, end + 1);
          IntStream.of(followers(end))
              .filter(next -> shapes.liveAt(next).get(slot))
              .forEach(range::set);
        }
      }
    }
    return range;
  }

  private int[] followers(int pc) {
    return IntStream.concat(
            code.successors(pc),
            code.handlers.stream()
                .filter(handler -> handler.covers(pc))
                .mapToInt(Code.Handler::target))
        .toArray();
  }

  private boolean stores(int pc, int slot) {
    return code.instructions[pc].changesLocal() && code.instructions[pc].operand == slot;
  }

  /** A statement is the instructions from one empty operand stack to the next, or to a jump. */
  private int statementStart(int pc) {
    int start = pc;
    while (start > 0 && !shapes.hasNoOperands(start)) {
      start--;
    }
    return start;
  }

  private int statementEnd(int pc) {
    int end = pc;
    while (end + 1 < code.instructions.length
        && !code.instructions[end].isConditionalJump()
        && !shapes.hasNoOperands(end + 1)) {
      end++;
    }
    return end;
  }

  /** Otherwise an operand may come from elsewhere, as with a conditional expression. */
  private boolean isEnteredOnlyAt(int start, int end) {
    return IntStream.range(0, code.instructions.length)
        .allMatch(
            pc ->
                IntStream.of(followers(pc))
                    .allMatch(
                        next -> next <= start || next > end || (next == pc + 1 && pc >= start)));
  }

  private Optional<Counter> asCounter(int slot, BitSet live) {
    CounterUses uses = new CounterUses(code, slot);
    BitSet read = new BitSet();
    for (int pc : live.stream().filter(each -> readsNumber(each, slot)).toArray()) {
      int start = statementStart(pc);
      int end = statementEnd(pc);
      if (!read.get(start) && !(isEnteredOnlyAt(start, end) && uses.read(start, end))) {
        return Optional.empty();
      }
      read.set(start);
    }
    boolean boundsStay =
        uses.bounds.stream()
            .allMatch(bound -> live.stream().noneMatch(pc -> stores(pc, bound.local())));
    if (uses.step == 0 || !boundsStay) {
      return Optional.empty();
    }
    BitSet carried = new BitSet();
    uses.updates.stream().forEach(pc -> carried.or(shapes.liveAt(pc)));
    carried.clear(slot);
    String name = method.owner.name + "." + method.signature + "@" + uses.updates.nextSetBit(0);
    return Optional.of(
        new Counter(name, slot, uses.step, live, uses.updates, carried, uses.bounds, uses.tests));
  }
}
