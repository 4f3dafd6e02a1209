package dev.lockstep.cli.internal;

import dev.lockstep.refinement.Outcome;

/** The exit codes. */
final class ExitCode {
  static final int HOLDS = 0;
  static final int VIOLATED = 1;
  static final int BAD_INPUT = 2;
  static final int INCONCLUSIVE = 3;
  static final int DEPARTS = 4;

  private ExitCode() {}

  static int of(Outcome outcome) {
    return switch (outcome) {
      case HOLDS -> HOLDS;
      case VIOLATED -> VIOLATED;
      case INCONCLUSIVE -> INCONCLUSIVE;
    };
  }
}
