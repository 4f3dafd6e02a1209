package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.state.Permutation;
import dev.lockstep.explorer.internal.state.Renumbering;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.explorer.internal.vm.Event;
import dev.lockstep.explorer.internal.vm.Heap;
import dev.lockstep.explorer.internal.vm.Mode;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The accesses that some step seen so far could race with. No others need to be followed. */
final class Suspects {
  /** Whether any fence acquires, if only for reads. */
  final boolean acquireFencesOccur;

  final boolean storeFencesOccur;

  final Set<Event> events = new LinkedHashSet<>();

  /** For each cell that ever moves, all the places that it can have, in ascending order. */
  private final Int2ObjectMap<IntList> places = new Int2ObjectOpenHashMap<>();

  private final Int2IntMap tasksAt = new Int2IntOpenHashMap();
  private final IntSet written;
  private final IntSet plain;
  private final IntSet plainWritten;
  private final IntSet ordered;

  Suspects(Space space) {
    Set<IntList> moves = new HashSet<>();
    Set<IntList> laterMoves = new HashSet<>();
    // Many labels share one list of events.
    List<Set<List<Event>>> seen =
        Stream.generate(() -> Collections.<List<Event>>newSetFromMap(new IdentityHashMap<>()))
            .limit(space.tasks())
            .toList();
    for (int id = 0, count = space.labelCount(); id < count; id++) {
      Label label = space.label(id);
      if (moves.add(label.renumbering().moves())) {
        join(label.renumbering().moves());
      }
      laterMoves.add(label.renumbering().laterMoves());
      label.parts().stream()
          .filter(part -> seen.get(part.task()).add(part.events()))
          .forEach(this::addEvents);
    }
    if (!space.symmetry().isTrivial()) {
      addRenamings(space.symmetry().generators(), laterMoves);
    }
    acquireFencesOccur =
        events.stream()
            .anyMatch(
                e ->
                    e.kind() == Event.Kind.FENCE
                        && (e.mode().acquires() || e.mode() == Mode.LOAD_LOAD));
    storeFencesOccur = events.stream().anyMatch(e -> e.mode() == Mode.STORE_STORE);
    written = fieldsOf(Event::writes);
    ordered =
        IntOpenHashSet.toSet(
            events.stream().filter(event -> event.mode() != Mode.PLAIN).mapToInt(Event::field));
    plain = fieldsOf(event -> event.mode() == Mode.PLAIN);
    plainWritten = fieldsOf(event -> event.writes() && event.mode() == Mode.PLAIN);
  }

  private void addEvents(Label part) {
    for (Event event : part.events()) {
      events.add(event);
      tasksAt.put(event.cell(), tasksAt.get(event.cell()) | 1 << part.task());
    }
  }

  private void join(IntList moves) {
    for (int i = 0; i < moves.size(); i += 3) {
      for (int offset = 0; offset < moves.getInt(i + 1) && moves.getInt(i + 2) != 0; offset++) {
        join(moves.getInt(i) + offset, moves.getInt(i + 2) + offset);
      }
    }
  }

  private void join(int from, int to) {
    if (to != 0 && !placesOf(from).contains(to)) {
      IntList both =
          IntList.of(
              IntStream.concat(placesOf(from).intStream(), placesOf(to).intStream())
                  .sorted()
                  .toArray());
      both.forEach((int cell) -> places.put(cell, both));
    }
  }

  /** Renaming the tasks moves cells too, and has other tasks use them. */
  private void addRenamings(List<Permutation> swaps, Set<IntList> laterMoves) {
    List<Renumbering> renamings = new ArrayList<>();
    swaps.forEach(swap -> renamings.add(new Renumbering(IntList.of(), swap, IntList.of())));
    laterMoves.forEach(moves -> renamings.add(new Renumbering(IntList.of(), swaps.get(0), moves)));
    IntArrayList pending = new IntArrayList(places.keySet());
    events.forEach(event -> pending.addAll(IntList.of(event.cell(), event.from(), event.to())));
    IntSet seen = new IntOpenHashSet();
    while (!pending.isEmpty()) {
      int address = pending.popInt();
      if (address != 0 && seen.add(address)) {
        renamings.forEach(renaming -> join(address, renaming.apply(address)));
        pending.addAll(placesOf(address));
      }
    }
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int cell : tasksAt.keySet().toIntArray()) {
        for (Permutation swap : swaps) {
          int users = tasksAt.get(swap.cell(cell)) | swap.tasks(tasksAt.get(cell));
          changed |= tasksAt.put(swap.cell(cell), users) != users;
        }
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
