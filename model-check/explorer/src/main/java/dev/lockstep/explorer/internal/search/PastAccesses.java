package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.state.Interner;
import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.state.PairCache;
import dev.lockstep.explorer.internal.state.Renumbering;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.explorer.internal.vm.Event;
import dev.lockstep.explorer.internal.vm.Mode;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;

/** Sets of {@link PastAccess}es, by id, and how a step changes them. All results are remembered. */
final class PastAccesses {

  /** In place of an access's id: it can no longer race. */
  static final int GONE = -2;

  /** In place of an access's id, or a set's: the step races with it. */
  static final int RACE = Paths.Automaton.REJECT;

  /**
   * All of a step that matters to the field. Many steps are alike in that.
   *
   * @param events those on the field, and those that can pass on or cut off an ordering
   * @param tasks whose each of them is
   */
  private record Effect(List<Event> events, IntList tasks, Renumbering renumbering) {}

  private final Space space;
  private final Interner<Effect> effects = new Interner<>();

  /** By label, the id of its effect plus one, or 0 if that is still to be found. */
  private final int[] effectOf;

  private final int field;
  private final int tasks;
  private final Suspects suspects;
  private final boolean acquireFencesOccur;
  private final Interner<PastAccess> accesses = new Interner<>();
  final Antichains sets;

  private final List<IntList> added = new ArrayList<>();
  private final PairCache accessAfter =
      new PairCache((access, effect) -> follow(accesses.get(access), effects.get(effect), 0));
  private final PairCache setAfter = new PairCache(this::computeAfter);

  /** Tracks the suspect accesses to one field, by the tasks that have a bit in {@code tasks}. */
  PastAccesses(Space space, Suspects suspects, int field, int tasks) {
    this.tasks = tasks;
    sets = new Antichains((one, other) -> accesses.get(one).covers(accesses.get(other)));
    this.space = space;
    this.field = field;
    effectOf = new int[space.labelCount()];
    acquireFencesOccur = suspects.acquireFencesOccur;
    this.suspects = suspects;
  }

  /** Returns the set after a step, or {@link #RACE}. */
  int after(int set, int label) {
    return setAfter.get(set, effect(label));
  }

  /** Returns one access after a step, or {@link #GONE} or {@link #RACE}. */
  int accessAfter(int access, int label) {
    return accessAfter.get(access, effect(label));
  }

  /**
   * Returns the accesses that a step itself leaves behind, or {@link #RACE} for one that races
   * within it.
   */
  IntList addedBy(int label) {
    return added.get(effect(label));
  }

  private int effect(int label) {
    if (effectOf[label] == 0) {
      Label step = space.label(label);
      List<Event> events = new ArrayList<>();
      IntList doers = new IntArrayList();
      for (Label part : step.parts()) {
        for (Event event : part.events()) {
          if (event.field() == field || orders(event)) {
            events.add(event);
            doers.add(part.task());
          }
        }
      }
      Effect effect = new Effect(events, doers, step.renumbering());
      effectOf[label] = effects.intern(effect) + 1;
      if (effectOf[label] > added.size()) {
        added.add(leftBehind(effect));
      }
    }
    return effectOf[label] - 1;
  }

  /** A plain write counts only where it can overwrite what a release has left in the cell. */
  private boolean orders(Event event) {
    return event.mode() != Mode.PLAIN || (event.writes() && suspects.isEverOrdered(event.field()));
  }

  private IntList leftBehind(Effect step) {
    IntList fresh = new IntArrayList();
    for (int i = 0; i < step.events().size(); i++) {
      Event event = step.events().get(i);
      int task = step.tasks().getInt(i);
      if (event.field() == field && (tasks & 1 << task) != 0 && suspects.mayRace(event)) {
        // A release passes on the very access that performs it.
        PastAccess access =
            PastAccess.of(event, task, suspects.storeFencesOccur)
                .after(event, task, acquireFencesOccur);
        fresh.add(follow(access, step, i + 1));
      }
    }
    fresh.removeIf((int id) -> id == GONE);
    return fresh;
  }

  private int follow(PastAccess start, Effect step, int firstEvent) {
    PastAccess access = start;
    for (int i = firstEvent; i < step.events().size(); i++) {
      Event event = step.events().get(i);
      int task = step.tasks().getInt(i);
      // An access that acquires is itself ordered after what it acquires.
      PastAccess informed = access.after(event, task, acquireFencesOccur);
      if (informed.racesWith(event, task)) {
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

  private int computeAfter(int set, int effect) {
    IntList result = new IntArrayList(added.get(effect));
    if (result.contains(RACE)) {
      return RACE;
    }
    IntList members = sets.members(set);
    for (int i = 0; i < members.size(); i++) {
      int access = accessAfter.get(members.getInt(i), effect);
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
