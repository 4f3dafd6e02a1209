package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.state.Interner;
import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.state.PairCache;
import dev.lockstep.explorer.internal.state.StateSpace;
import dev.lockstep.explorer.internal.vm.Event;
import dev.lockstep.explorer.internal.vm.Heap;
import dev.lockstep.explorer.internal.vm.Mode;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Sets of {@link PastAccess}es, by id, and how a step changes them. All results are remembered. */
final class PastAccesses {

  /** In place of an access's id: it can no longer race. */
  static final int GONE = -2;

  /** In place of an access's id, or a set's: the step races with it. */
  static final int RACE = Paths.Automaton.REJECT;

  private final StateSpace space;
  private final Predicate<Event> tracked;
  private final boolean acquireFencesOccur;
  private final Interner<PastAccess> accesses = new Interner<>();
  final Antichains sets =
      new Antichains((one, other) -> accesses.get(one).covers(accesses.get(other)));
  private final Map<Integer, IntList> added = new HashMap<>();
  private final PairCache accessAfter =
      new PairCache((access, label) -> follow(accesses.get(access), label, 0));
  private final PairCache setAfter = new PairCache(this::computeAfter);

  /** Tracks the accesses to {@code fields} that any step seen so far could race with. */
  PastAccesses(StateSpace space, IntPredicate fields) {
    this.space = space;

    List<Event> events =
        IntStream.range(0, space.labelCount())
            .boxed()
            .flatMap(label -> space.label(label).events().stream())
            .distinct()
            .toList();
    acquireFencesOccur =
        events.stream().anyMatch(e -> e.kind() == Event.Kind.FENCE && e.mode().acquires());
    IntSet written = fieldsOf(events, Event::writes);
    IntSet plain = fieldsOf(events, event -> event.mode() == Mode.PLAIN);
    IntSet plainWritten = fieldsOf(events, event -> event.writes() && event.mode() == Mode.PLAIN);
    Int2IntMap tasksAt = new Int2IntOpenHashMap();
    for (int id = 0; id < space.labelCount(); id++) {
      Label label = space.label(id);
      label
          .events()
          .forEach(
              event ->
                  tasksAt.mergeInt(event.cell(), 1 << label.task(), (one, other) -> one | other));
    }
    tracked =
        event ->
            event.isAccess()
                && (Heap.isDynamic(event.cell()) || Integer.bitCount(tasksAt.get(event.cell())) > 1)
                && fields.test(event.field())
                && (event.mode() == Mode.PLAIN ? written : event.writes() ? plain : plainWritten)
                    .contains(event.field());
  }

  private static IntSet fieldsOf(List<Event> events, Predicate<Event> test) {
    return IntOpenHashSet.toSet(
        events.stream().filter(Event::isAccess).filter(test).mapToInt(Event::field));
  }

  PastAccess access(int id) {
    return accesses.get(id);
  }

  /** Returns the set after a step, or {@link #RACE}. */
  int after(int set, int label) {
    return setAfter.get(set, label);
  }

  /** Returns one access after a step, or {@link #GONE} or {@link #RACE}. */
  int accessAfter(int access, int label) {
    return accessAfter.get(access, label);
  }

  /** Returns the accesses that a step itself leaves behind. */
  IntList addedBy(int label) {
    return added.computeIfAbsent(
        label,
        unused -> {
          Label step = space.label(label);
          IntList fresh = new IntArrayList();
          for (int i = 0; i < step.events().size(); i++) {
            Event event = step.events().get(i);
            if (tracked.test(event)) {
              // A release passes on the very access that performs it.
              fresh.add(
                  follow(
                      PastAccess.of(event, step.task())
                          .after(event, step.task(), acquireFencesOccur),
                      label,
                      i + 1));
            }
          }
          fresh.removeIf((int id) -> id == GONE);
          return fresh;
        });
  }

  private int follow(PastAccess start, int label, int firstEvent) {
    Label step = space.label(label);
    PastAccess access = start;
    for (Event event : step.events().subList(firstEvent, step.events().size())) {
      // An access that acquires is itself ordered after what it acquires.
      PastAccess informed = access.after(event, step.task(), acquireFencesOccur);
      if (informed.racesWith(event, step.task())) {
        return RACE;
      }
      if (informed.isHiddenBy(event)) {
        return GONE;
      }
      access = informed;
    }
    PastAccess result = access.renumbered(step.renumbering());
    return result == null || result.isKnownToAll(space.tasks()) ? GONE : accesses.intern(result);
  }

  private int computeAfter(int set, int label) {
    IntList result = new IntArrayList(addedBy(label));
    IntList members = sets.members(set);
    for (int i = 0; i < members.size(); i++) {
      int access = accessAfter(members.getInt(i), label);
      if (access == RACE) {
        return RACE;
      }
      if (access != GONE) {
        result.add(access);
      }
    }
    return sets.of(result);
  }
}
