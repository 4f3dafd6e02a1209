package dev.lockstep.explorer.internal.weak;

import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.vm.Event;
import dev.lockstep.explorer.internal.vm.Mode;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.List;

/** Knows which step of a run wrote each message. */
final class Provenance {
  /** By a message's address, the number of its step, from 1. Set-up's writes are not listed. */
  private Int2IntMap writers = new Int2IntOpenHashMap();

  Provenance(List<Label> steps) {
    for (int i = 0; i < steps.size(); i++) {
      follow(steps.get(i), i + 1);
    }
  }

  private void follow(Label step, int number) {
    for (Event event : step.events()) {
      if (event.writes()) {
        writers.put(event.mode() == Mode.PLAIN ? Carriers.of(event.cell(), 0) : event.to(), number);
      }
    }
    Int2IntMap moved = new Int2IntOpenHashMap();
    writers
        .int2IntEntrySet()
        .forEach(
            entry -> moved.put(step.renumbering().apply(entry.getIntKey()), entry.getIntValue()));
    writers = moved;
  }

  /** Describes a next step, whose first access meets an old message. */
  String describe(Label step, int age) {
    Event access =
        step.events().stream()
            .filter(event -> event.from() != event.cell())
            .findFirst()
            .orElseThrow();
    int seen = writers.get(access.from());
    String read = "STALE: sees " + (seen == 0 ? "the initial value" : "the write of step " + seen);
    int next = writers.get(Carriers.of(access.cell(), age - 1));
    return switch (access.kind()) {
      case READ -> read + ", not that of step " + writers.get(Carriers.of(access.cell(), 0));
      case UPDATE -> read + ", and lands before that of step " + next;
      default -> "EARLY: lands before the write of step " + next;
    };
  }
}
