package dev.lockstep.explorer.internal.vm;

/** Unwinds the interpreter when a step cannot go on. */
final class StepEnd extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Whether the step turned out to be disabled. Otherwise it failed, and the log says how. */
  final boolean blocked;

  StepEnd(boolean blocked) {
    super(null, null, false, false);
    this.blocked = blocked;
  }
}
