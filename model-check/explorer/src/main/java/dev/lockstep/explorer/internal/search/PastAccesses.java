package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.state.Interner;
import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.state.PairCache;
import dev.lockstep.explorer.internal.state.StateSpace;
import dev.lockstep.explorer.internal.vm.Event;
import dev.lockstep.explorer.internal.vm.Mode;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Sets of {@link PastAccess}es, by id, and how a step changes them. All results are remembered. */
final class PastAccesses {
  static final int EMPTY = 0;

  /** In place of an access's id: it can no longer race. */
  static final int GONE = -1;

  /** In place of an access's id, or a set's: the step races with it. */
  static final int RACE = -2;

  private final StateSpace space;
  private final Predicate<Event> tracked;
  private final boolean acquireFencesOccur;
  private final Interner<PastAccess> accesses = new Interner<>();
  private final Interner<IntList> sets = new Interner<>();
  private final Map<Integer, IntList> added = new HashMap<>();
  private final PairCache accessAfter =
      new PairCache((access, label) -> follow(accesses.get(access), label, 0));
  private final PairCache setAfter = new PairCache(this::computeAfter);
  private final PairCache unions = new PairCache(this::computeUnion);

  /** Tracks the accesses to {@code fields} that any step seen so far could race with. */
  PastAccesses(StateSpace space, IntPredicate fields) {
    this.space = space;
    sets.intern(IntList.of());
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
    tracked =
        event ->
            event.isAccess()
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

  IntList members(int set) {
    return sets.get(set);
  }

  /** Returns the set after a step, or {@link #RACE}. */
  int after(int set, int label) {
    return setAfter.get(set, label);
  }

  /** Returns one access after a step, or {@link #GONE} or {@link #RACE}. */
  int accessAfter(int access, int label) {
    return accessAfter.get(access, label);
  }

  int union(int first, int second) {
    return first == second ? first : unions.get(first, second);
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
    IntList members = sets.get(set);
    for (int i = 0; i < members.size(); i++) {
      int access = accessAfter(members.getInt(i), label);
      if (access == RACE) {
        return RACE;
      }
      if (access != GONE) {
        result.add(access);
      }
    }
    return minimal(result);
  }

  private int computeUnion(int first, int second) {
    IntList both = new IntArrayList(sets.get(first));
    both.addAll(sets.get(second));
    return minimal(both);
  }

  /** Interns the set without the members that another one covers. */
  private int minimal(IntList members) {
    int[] sorted = members.toIntArray();
    Arrays.sort(sorted);
    IntArrayList kept = new IntArrayList(sorted.length);
    for (int i = 0; i < sorted.length; i++) {
      if ((i == 0 || sorted[i] != sorted[i - 1]) && !isCovered(sorted[i], sorted)) {
        kept.add(sorted[i]);
      }
    }
    return sets.intern(kept);
  }

  private boolean isCovered(int id, int[] others) {
    PastAccess access = accesses.get(id);
    for (int other : others) {
      if (other != id && accesses.get(other).covers(access)) {
        return true;
      }
    }
    return false;
  }
}
