package dev.lockstep.explorer.internal.weak;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.Reductions;
import dev.lockstep.explorer.internal.state.Effect;
import dev.lockstep.explorer.internal.state.Label;
import dev.lockstep.explorer.internal.state.Refuted;
import dev.lockstep.explorer.internal.state.Renumbering;
import dev.lockstep.explorer.internal.state.StateSpace;
import dev.lockstep.explorer.internal.state.Transitions;
import dev.lockstep.explorer.internal.vm.Event;
import dev.lockstep.explorer.internal.vm.Mode;
import dev.lockstep.explorer.internal.vm.StepLog;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Takes one alternative of a step: through the messages, and then through the heap. */
final class WeakStep {
  final WeakLabels labels;

  /** See {@link Reductions#forgetsAuthors}. */
  boolean forgetsAuthors;

  private final StateSpace interpreted;
  private final Transitions transitions;
  private final MemoryTable table;
  private final int tasks;
  private final int history;
  private final Messages memory;
  private final Rules rules;
  private final Pruner pruner;
  private final IntArrayList carriers = new IntArrayList();
  private final IntArrayList moves = new IntArrayList();

  WeakStep(StateSpace interpreted, MemoryTable table, int history) {
    this.interpreted = interpreted;
    this.table = table;
    this.history = history;
    transitions = interpreted.transitions;
    tasks = interpreted.tasks();
    labels = new WeakLabels(interpreted);
    memory = new Messages(tasks);
    rules = new Rules(memory);
    pruner = new Pruner(memory, rules, interpreted.heap());
  }

  /**
   * Turns a state into the next, and returns the step's label.
   *
   * @param before the state's memory
   * @param age that of the message which the step's first access reads or follows
   * @param flags to add to the label
   */
  int take(int[] state, Messages before, Effect effect, int age, int flags) {
    Label label = interpreted.label(effect.label());
    boolean fails = label.failure() != null;
    memory.copyFrom(before);
    carriers.clear();
    moves.clear();
    int[] roots = pruner.roots();
    Effect onHeap = effect;
    boolean changes = transitions.isFinished(effect.stack());
    for (int i = 0; i < label.events().size(); i++) {
      Event event = label.events().get(i);
      if (WeakLabels.meetsMessage(event)) {
        requireOneChoice(i, event);
        int message = access(state, label.task(), event, i == 0 ? age : 0);
        if (i == 0 && age > 0 && event.writes() && !fails) {
          memory.values[message] = transitions.valueAfter(effect, event.cell());
          onHeap =
              transitions.followedBy(
                  effect, event.cell(), transitions.valueAt(state, event.cell()));
        }
        changes = true;
      } else {
        changes |= other(label.task(), event);
      }
    }
    return labels.idOf(
        effect.label(),
        flags | (fails ? 0 : finish(state, label.task(), onHeap, roots, changes)),
        carriers,
        moves);
  }

  private boolean keepsHistory(Event event) {
    return event.isAccess() && !interpreted.classes().fieldWithId(event.field()).latest;
  }

  private void requireOneChoice(int index, Event event) {
    if (index > 0 && keepsHistory(event)) {
      throw new RefusedException(
          "under weak memory, a step that is joined to an access to "
              + interpreted.classes().fieldWithId(event.field())
              + " is not modelled");
    }
  }

  /** Returns the message that it has written, or else read. */
  private int access(int[] state, int task, Event event, int age) {
    int met = memory.latest(event.cell()) - age;
    boolean total = event.mode() == Mode.VOLATILE && keepsHistory(event);
    carriers.add(memory.carriers[met]);
    if (!event.writes() && event.kind() != Event.Kind.UNLOCK) {
      rules.read(task, met, event.mode().acquires(), total);
      carriers.add(memory.carriers[met]);
      return met;
    }
    if (age == 0) {
      memory.values[met] = transitions.valueAt(state, event.cell());
    }
    memory.insert(met + 1, event.cell(), Carriers.ofNew(event.cell(), carriers.size() / 2));
    carriers.add(memory.carriers[met + 1]);
    memory.flags[met + 1] = event.kind() == Event.Kind.UPDATE ? Messages.ATTACHED : 0;
    rules.write(task, met + 1, event.mode(), total);
    if (!forgetsAuthors) {
      rules.sign(task, met + 1);
    }
    if (!keepsHistory(event)) {
      pruner.keepOnly(met + 1);
    }
    return met + 1;
  }

  /** Returns whether the event can have changed the messages. */
  private boolean other(int task, Event event) {
    switch (event.kind()) {
      case FENCE -> {
        if (forgetsAuthors && event.mode() == Mode.STORE_STORE) {
          throw new Refuted(Reductions::keepingAuthors);
        }
        rules.fence(task, event.mode());
      }
      case UNPARK -> rules.unpark(task, memory.latest(event.cell()));
      case UNPARKED -> rules.unparked(task, memory.latest(event.cell()));
      default -> {
        // The end of an object's life is a write to its header, which leaves its monitor alone.
        int latest =
            event.writes() && !interpreted.heap().fieldAt(event.cell()).isLifetime()
                ? memory.find(event.cell())
                : -1;
        if (latest >= 0) {
          pruner.overwrite(latest);
        }
        return latest >= 0;
      }
    }
    return true;
  }

  /** Completes the state and the moves, and returns more flags for the label. */
  private int finish(int[] state, int task, Effect effect, int[] rootsBefore, boolean changes) {
    int finished = 0;
    for (int each = 0; each < tasks; each++) {
      finished |=
          transitions.isFinished(each == task ? effect.stack() : state[each]) ? 1 << each : 0;
    }
    boolean forgot = changes && pruner.dropPassed(finished, history);
    int[] roots = changes ? pruner.roots() : rootsBefore;
    Renumbering objects =
        transitions.renumbering(
            transitions.apply(effect, task, state, roots, !Arrays.equals(roots, rootsBefore)));
    if (changes || !objects.moves().isEmpty()) {
      pruner.follow(objects);
      Carriers.addMoves(memory, moves);
      Carriers.addMoves(objects, moves);
      pruner.normalise();
      state[tasks + 1] = table.store(memory);
    }
    return forgot ? StepLog.FORGOT : 0;
  }
}
