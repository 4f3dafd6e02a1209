package dev.lockstep.explorer.internal.weak;

import dev.lockstep.explorer.internal.state.AppendOnly;
import dev.lockstep.explorer.internal.state.Interner;
import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.state.Renumbering;
import dev.lockstep.explorer.internal.state.SequenceTable;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.explorer.internal.vm.Event;
import dev.lockstep.explorer.internal.vm.Mode;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;

/**
 * Numbers the labels of weak steps. Each is a step's label under the interpreter, and the messages
 * that it met.
 */
final class WeakLabels {
  private final Space interpreted;
  private final SequenceTable keys = new SequenceTable();
  private final AppendOnly<Label> labels = new AppendOnly<>();
  private final Interner<Renumbering> renumberings = new Interner<>();

  WeakLabels(Space interpreted) {
    this.interpreted = interpreted;
  }

  Label get(int id) {
    return labels.get(id);
  }

  int size() {
    return labels.size();
  }

  /**
   * {@code carriers} has two for each event that {@link #meetsMessage}: what it read, and what it
   * wrote.
   */
  int idOf(int plain, int flags, IntList carriers, IntList moves) {
    keys.append(plain);
    keys.append(flags);
    for (int i = 0; i < carriers.size(); i++) {
      keys.append(carriers.getInt(i));
    }
    for (int i = 0; i < moves.size(); i++) {
      keys.append(moves.getInt(i));
    }
    int id = keys.intern();
    if (id == labels.size()) {
      Label label = interpreted.label(plain);
      Renumbering renumbering =
          renumberings.get(renumberings.intern(new Renumbering(new IntArrayList(moves))));
      labels.add(label.with(flags, events(label, carriers), renumbering));
    }
    return id;
  }

  static boolean meetsMessage(Event event) {
    return event.mode() != Mode.PLAIN && event.kind() != Event.Kind.FENCE && !event.isWakeUp();
  }

  private static List<Event> events(Label label, IntList carriers) {
    List<Event> events = new ArrayList<>();
    int next = 0;
    for (Event event : label.events()) {
      if (meetsMessage(event)) {
        if (event.isAccess() && event.mode().acquires()) {
          // A plain write leaves no older message to read or to follow. Had it not, this access
          // could have come before it, and so races with it unless it was ordered already.
          events.add(new Event(Event.Kind.READ, Mode.OPAQUE, event.cell(), event.field()));
        }
        events.add(event.through(carriers.getInt(next), carriers.getInt(next + 1)));
        next += 2;
      } else if (!event.isWakeUp()) {
        events.add(event);
      }
    }
    return List.copyOf(events);
  }
}
