package dev.lockstep.refinement.internal;

import java.util.List;
import java.util.function.BiPredicate;

/**
 * A property that a workload judges for itself: it breaks it by name, or has a task hang that must
 * not.
 *
 * @param words what it says
 * @param mustGetOn given each task's phase, whether one task has to be able to leave its own
 */
public record Promise(String name, String words, BiPredicate<List<String>, Integer> mustGetOn) {
  /** For a promise that only the workload can break. */
  public static final BiPredicate<List<String>, Integer> NOBODY = (phases, task) -> false;
}
