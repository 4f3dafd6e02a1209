package dev.lockstep.explorer.internal.state;

/** One alternative of one task's step from some state. */
public final class Move {
  public final int task;

  /**
   * Tells it from the step's other alternatives. Under sequential consistency it is its place among
   * them.
   */
  public final int alternative;

  public final int label;
  public final int[] next;

  public Move(int task, int alternative, int label, int[] next) {
    this.task = task;
    this.alternative = alternative;
    this.label = label;
    this.next = next;
  }
}
