package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.state.Renumbering;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.explorer.internal.vm.Event;
import dev.lockstep.explorer.internal.vm.Heap;
import dev.lockstep.explorer.internal.vm.Mode;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The accesses that some step seen so far could race with. No others need to be followed. */
final class Suspects {
  final boolean acquireFencesOccur;

  final Set<Event> events = new LinkedHashSet<>();

  /** For each dynamic cell that ever moves, all the places that it can have, in ascending order. */
  private final Int2ObjectMap<IntList> places = new Int2ObjectOpenHashMap<>();

  private final Int2IntMap tasksAt = new Int2IntOpenHashMap();
  private final IntSet written;
  private final IntSet plain;
  private final IntSet plainWritten;
  private final IntSet ordered;

  Suspects(Space space) {
    Set<Renumbering> renumberings = new HashSet<>();
    for (int id = 0, count = space.labelCount(); id < count; id++) {
      Label label = space.label(id);
      if (renumberings.add(label.renumbering())) {
        join(label.renumbering().moves());
      }
      for (Event event : label.events()) {
        events.add(event);
        tasksAt.put(event.cell(), tasksAt.get(event.cell()) | 1 << label.task());
      }
    }
    acquireFencesOccur =
        events.stream().anyMatch(e -> e.kind() == Event.Kind.FENCE && e.mode().acquires());
    written = fieldsOf(Event::writes);
    ordered =
        IntOpenHashSet.toSet(
            events.stream().filter(event -> event.mode() != Mode.PLAIN).mapToInt(Event::field));
    plain = fieldsOf(event -> event.mode() == Mode.PLAIN);
    plainWritten = fieldsOf(event -> event.writes() && event.mode() == Mode.PLAIN);
  }

  private void join(IntList moves) {
    for (int i = 0; i < moves.size(); i += 3) {
      int from = moves.getInt(i);
      int to = moves.getInt(i + 2);
      for (int offset = 0;
          to != 0 && offset < moves.getInt(i + 1) && !placesOf(from + offset).contains(to + offset);
          offset++) {
        IntList both =
            IntList.of(
                IntStream.concat(
                        placesOf(from + offset).intStream(), placesOf(to + offset).intStream())
                    .sorted()
                    .toArray());
        both.forEach((int cell) -> places.put(cell, both));
      }
    }
  }

  IntList placesOf(int cell) {
    return places.containsKey(cell) ? places.get(cell) : IntList.of(cell);
  }

  private IntSet fieldsOf(Predicate<Event> test) {
    return IntOpenHashSet.toSet(
        events.stream().filter(Event::isAccess).filter(test).mapToInt(Event::field));
  }

  /** Whether the field is ever used in a mode other than plain. */
  boolean isEverOrdered(int field) {
    return ordered.contains(field);
  }

  boolean mayRace(Event event) {
    return event.isAccess()
        && (Heap.isDynamic(event.cell()) || Integer.bitCount(tasksAt.get(event.cell())) > 1)
        && (event.mode() == Mode.PLAIN ? written : event.writes() ? plain : plainWritten)
            .contains(event.field());
  }

  /** Returns the ids of their fields, in ascending order. */
  IntStream fields() {
    return fieldsOf(this::mayRace).intStream().sorted();
  }
}
