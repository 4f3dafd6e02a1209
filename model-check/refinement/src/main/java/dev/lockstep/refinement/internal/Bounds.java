package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.internal.Engine;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.explorer.internal.vm.StepLog;
import java.util.List;

/**
 * What a search covered.
 *
 * @param subject the scenario or the TLA+ model
 * @param engine "tlc", or the name of an {@link Engine}
 * @param rounds how many calls each task makes
 * @param standIns the classes that were replaced
 * @param reductions what was folded together or left out
 * @param notChecked the kinds of property that the subject may have, and this search leaves out
 */
public record Bounds(
    String subject,
    String engine,
    int tasks,
    String rounds,
    List<String> standIns,
    List<String> reductions,
    List<String> notChecked) {
  public static final String UNBOUNDED = "unbounded";

  /** Adds what only the search can tell. */
  Bounds after(Space space) {
    boolean joined = space.anyLabel(label -> label.has(StepLog.JOINED));
    return new Bounds(
        subject,
        engine,
        tasks,
        space.someTaskFinished() ? "those of the workload" : rounds,
        standIns,
        joined ? List.of("early release of inner locks") : reductions,
        notChecked);
  }

  public String memory() {
    return "sc";
  }
}
