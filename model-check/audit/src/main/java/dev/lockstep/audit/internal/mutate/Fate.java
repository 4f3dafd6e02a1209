package dev.lockstep.audit.internal.mutate;

import dev.lockstep.refinement.internal.Finding;
import org.jspecify.annotations.Nullable;

/**
 * What came of a mutant's audit.
 *
 * @param detail what caught it, or why it is inconclusive
 * @param cutShort whether it is inconclusive because the run was stopped
 */
public record Fate(
    Mutant mutant,
    Result result,
    String detail,
    @Nullable Finding caughtBy,
    boolean cutShort,
    double seconds) {
  /** An audit's verdicts. A mutant that holds has survived. */
  public enum Result {
    VIOLATED,
    DEPARTS,
    SURVIVED,
    INCONCLUSIVE
  }

  public boolean isCaught() {
    return caughtBy != null;
  }
}
