package dev.lockstep.report.internal;

import dev.lockstep.refinement.Outcome;

/** The exit codes. */
public final class ExitCode {
  public static final int HOLDS = 0;
  public static final int VIOLATED = 1;
  public static final int BAD_INPUT = 2;
  public static final int INCONCLUSIVE = 3;
  public static final int DEPARTS = 4;

  private ExitCode() {}

  public static int of(Outcome outcome) {
    return switch (outcome) {
      case HOLDS -> HOLDS;
      case VIOLATED -> VIOLATED;
      case INCONCLUSIVE -> INCONCLUSIVE;
    };
  }
}
