package dev.lockstep.explorer.internal.classes;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Finds the {@link Counter}s of a method. */
final class Counters {
  private Counters() {}

  static List<Counter> of(VmMethod method, Classes classes) {
    Code code = method.code();
    List<Counter> found = new ArrayList<>();
    for (int slot = 0; slot < code.localSlots; slot++) {
      Statements statements = new Statements(code, slot);
      BitSet seen = new BitSet();
      for (int pc = 0; pc < code.instructions.length; pc++) {
        if (statements.reads(pc) && !seen.get(pc)) {
          BitSet range = statements.liveRange(pc);
          seen.or(range);
          CounterUses uses = new CounterUses(classes, code, slot);
          if (statements.readAll(range, uses)) {
            asCounter(method, slot, range, uses).ifPresent(found::add);
          }
        }
      }
    }
    return found;
  }

  private static Optional<Counter> asCounter(
      VmMethod method, int slot, BitSet range, CounterUses uses) {
    Code code = method.code();
    boolean boundsStay =
        uses.bounds.stream()
            .allMatch(
                bound ->
                    range.stream().noneMatch(pc -> code.instructions[pc].storesTo(bound.local())));
    if (uses.step == 0 || uses.storesInVain() || !boundsStay) {
      return Optional.empty();
    }
    BitSet carried = new BitSet();
    uses.updates.stream().forEach(pc -> carried.or(code.shapes().liveAt(pc)));
    carried.clear(slot);
    BitSet inSlot = new BitSet();
    range.stream().filter(pc -> code.shapes().liveAt(pc).get(slot)).forEach(inSlot::set);
    String name = method.owner.name + "." + method.signature + "@" + uses.updates.nextSetBit(0);
    return Optional.of(
        new Counter(
            name, slot, uses.step, range, inSlot, uses.updates, carried, uses.bounds, uses.tests));
  }
}
