package dev.lockstep.suite.internal.own;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.Timeouts;
import dev.lockstep.refinement.internal.Definition;
import java.util.List;
import java.util.Set;

/**
 * How to check a user's lock or workload, beyond the default.
 *
 * @param rounds how many calls each task makes, or 0 for the scenario's own number
 * @param whole whether an inner ReentrantLock runs as it is
 * @param allowed the names of the properties that the user has waived
 * @param racyFields the fields whose races the user has waived
 */
public record Options(
    int rounds,
    boolean starvation,
    boolean interrupts,
    boolean whole,
    Timeouts timeouts,
    Set<String> allowed,
    Set<String> racyFields) {
  static final Options DEFAULT =
      new Options(0, false, false, false, Timeouts.DEFAULT, Set.of(), Set.of());

  /**
   * What a workload's author can waive. After an exception or a data race, the search does not show
   * all that can happen, so those are not among them.
   */
  static final List<String> GENERAL = List.of("NoDeadlock", "NoLostWakeUp");

  void requireAllowedAmong(List<String> names) {
    for (String name : allowed) {
      if (!names.contains(name)) {
        throw new RefusedException(
            "--allow takes one of "
                + String.join(", ", names.stream().sorted().toList())
                + "; not '"
                + name
                + (name.equals("NoDataRace") ? "'. Waive a race with --allow-race FIELD" : "'"));
      }
    }
  }

  /** Gives a scenario the time-outs and the waivers. */
  void applyTo(Definition scenario) {
    scenario.surround(before -> before.with(timeouts).withRacyFields(racyFields));
    if (!racyFields.isEmpty()) {
      String fields = String.join(", ", racyFields.stream().sorted().toList());
      scenario.notChecked.add("races on " + fields + " (waived by --allow-race)");
      scenario.assumed.add(
          "A plain access whose race is waived is as good as an opaque one: no compiler hoists or repeats it.");
    }
    scenario.skipped.addAll(allowed);
    allowed.stream()
        .sorted()
        .forEach(name -> scenario.notChecked.add(name + " (waived by --allow)"));
  }
}
