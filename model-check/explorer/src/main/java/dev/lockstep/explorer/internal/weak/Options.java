package dev.lockstep.explorer.internal.weak;

import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.state.Effect;
import dev.lockstep.explorer.internal.state.StateSpace;
import dev.lockstep.explorer.internal.state.Transitions;
import dev.lockstep.explorer.internal.vm.Event;
import dev.lockstep.explorer.internal.vm.Mode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lists the ways in which a task's step can go: each message that it can meet, and each free choice
 * after that.
 */
final class Options {
  /** One way. */
  static final class Option {
    final Effect effect;

    /** Its place among the free choices. */
    final int choice;

    /** That of the message which it reads or follows. */
    final int age;

    /** Whether the step can have the same outcome with the latest message. */
    boolean fresh;

    Option(Effect effect, int choice, int age) {
      this.effect = effect;
      this.choice = choice;
      this.age = age;
      fresh = age == 0;
    }
  }

  private final StateSpace interpreted;
  private final Transitions transitions;
  private final Messages memory;
  private final Rules rules;

  /** Takes the memory of the states that it will be asked about. */
  Options(StateSpace interpreted, Messages memory) {
    this.interpreted = interpreted;
    transitions = interpreted.transitions;
    this.memory = memory;
    rules = new Rules(memory);
  }

  /**
   * Returns the options, oldest message first. If it {@code prunes}, none that an earlier one
   * covers.
   */
  List<Option> of(int[] state, int task, boolean prunes) {
    Effect[] fresh = transitions.effects(state, task);
    Event lead = lead(state, task, fresh);
    int latest = lead == null ? -1 : memory.find(lead.cell());
    boolean total = lead != null && lead.mode() == Mode.VOLATILE;
    boolean reads = lead != null && lead.kind() != Event.Kind.WRITE;
    int oldest = latest < 0 ? latest : rules.oldestFor(task, latest, total, reads);
    boolean mayPrune = prunes && !rules.takesPartInOrder(task, total);
    List<Option> options = new ArrayList<>();
    for (int message = oldest; message <= latest; message++) {
      Effect[] effects =
          message == latest || !reads
              ? fresh
              : transitions.supposing(
                  state,
                  memory.cells[message],
                  memory.values[message],
                  () -> transitions.effects(state, task));
      for (int choice = 0; choice < effects.length; choice++) {
        Option option = new Option(effects[choice], choice, latest - message);
        if (option.age == 0 || isPossible(option, message)) {
          add(options, option, latest, mayPrune && message > oldest);
        }
      }
    }
    return options;
  }

  /** Returns the access that the step begins with, if any. */
  @Nullable Event lead(int[] state, int task, Effect[] fresh) {
    Event first =
        fresh.length == 0 ? transitions.firstEvent(state, task).orElse(null) : firstEvent(fresh[0]);
    for (Effect other : fresh) {
      if (cellOf(firstEvent(other)) != cellOf(first)) {
        throw new RefusedException(
            "under weak memory, a free choice that is joined to an access is not modelled");
      }
    }
    return cellOf(first) == Transitions.NO_CELL ? null : first;
  }

  private int cellOf(@Nullable Event event) {
    return event != null
            && event.isAccess()
            && event.mode() != Mode.PLAIN
            && !interpreted.classes().fieldWithId(event.field()).latest
        ? event.cell()
        : Transitions.NO_CELL;
  }

  private @Nullable Event firstEvent(Effect effect) {
    List<Event> events = interpreted.label(effect.label()).events();
    return events.isEmpty() ? null : events.get(0);
  }

  /** Nothing can be written between a read-modify-write and the message that it read. */
  private boolean isPossible(Option option, int message) {
    return !(requireNonNull(firstEvent(option.effect)).writes()
        && memory.has(message + 1, Messages.ATTACHED));
  }

  private void add(List<Option> options, Option option, int latest, boolean prunes) {
    if (prunes && !requireNonNull(firstEvent(option.effect)).writes()) {
      for (Option earlier : options) {
        if (earlier.effect.hasOutcomeOf(option.effect)
            && teachesNoMore(latest - earlier.age, latest - option.age)) {
          earlier.fresh |= option.fresh;
          return;
        }
      }
    }
    options.add(option);
  }

  /** A task that knows less can do all that it could otherwise, and has all the races too. */
  private boolean teachesNoMore(int earlier, int later) {
    int chain = later;
    while (chain > earlier && memory.has(chain, Messages.ATTACHED)) {
      chain--;
    }
    return chain == earlier || !memory.has(earlier, Messages.CARRIES);
  }
}
