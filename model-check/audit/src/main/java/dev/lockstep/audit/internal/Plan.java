package dev.lockstep.audit.internal;

import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.internal.BytecodeCheck;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Definition;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Reach;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/**
 * Picks and orders one primitive's scenarios. A short look at each, with no spec, tells whether it
 * meets the change, how large it is, and whether it already goes wrong.
 */
final class Plan {
  private static final int GLANCE = 20_000;

  /** A scenario that has not met the change in so many states is checked all the same. */
  private static final int LONG_LOOK = 2_000_000;

  private record Look(Definition scenario, Outcome outcome, boolean met, long states) {}

  private final ChangedCode code;
  private final Control control;

  Plan(ChangedCode code, Control control) {
    this.code = code;
    this.control = control;
  }

  /**
   * Gives {@code check} each scenario that meets the change, or {@code all}, until it returns
   * false. Returns whether it never did.
   */
  boolean run(List<Definition> scenarios, boolean all, Predicate<Definition> check) {
    List<Look> looks = new ArrayList<>();
    for (Definition scenario : scenarios) {
      if (!all && !code.isVisibleTo(scenario)) {
        continue;
      }
      Look look = look(scenario, GLANCE);
      if (look.outcome() == Outcome.VIOLATED && (all || look.met())) {
        if (!check.test(scenario)) {
          return false;
        }
      } else if (all || look.met() || (look.outcome() != Outcome.HOLDS && mayMeetLater(scenario))) {
        looks.add(look);
      }
    }
    looks.sort(Comparator.comparing((Look look) -> !look.met()).thenComparingLong(Look::states));
    return looks.stream().map(Look::scenario).allMatch(check);
  }

  /** Scenarios that are larger than a look count as equal, and so stay in the ladder's order. */
  private Look look(Definition scenario, int states) {
    List<Classes> loaded = new ArrayList<>();
    List<Finding> findings =
        BytecodeCheck.run(
            scenario.withoutSpecs(states), control, new Reach(List.of()), loaded::add);
    return new Look(
        scenario,
        Outcome.of(findings),
        loaded.stream().anyMatch(code::isMetBy),
        Math.min(states, findings.get(0).states()));
  }

  private boolean mayMeetLater(Definition scenario) {
    Look longer = look(scenario, LONG_LOOK);
    return longer.met() || longer.outcome() != Outcome.HOLDS;
  }
}
