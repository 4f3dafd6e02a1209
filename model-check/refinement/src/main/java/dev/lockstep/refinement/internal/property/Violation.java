package dev.lockstep.refinement.internal.property;

import dev.lockstep.explorer.internal.search.Schedule;
import dev.lockstep.explorer.internal.vm.Narrator;
import java.util.List;
import java.util.function.BiPredicate;

/**
 * A behaviour that violates a property.
 *
 * @param ending sentences on what went wrong
 * @param plainAccesses the plain accesses that a trace has to show
 */
public record Violation(
    Schedule schedule, List<String> ending, BiPredicate<Integer, Narrator.Line> plainAccesses) {
  /** Shows the plain writes of the last step, which a view may have seen. */
  static Violation of(Schedule schedule, List<String> ending) {
    return new Violation(
        schedule,
        ending,
        (step, line) -> step == schedule.steps().size() - 1 && line.text().startsWith("write"));
  }
}
