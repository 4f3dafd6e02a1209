package dev.lockstep.tla.internal.tlc;

/**
 * A state, or a state and its successor, and the questions that an evaluation can ask about them. A
 * question and its answer are each an int.
 */
final class Step {
  /** A variable's domain if it has cells, and otherwise its value. */
  static final int SHAPE = 0;

  /** The value of one cell. */
  static final int CELL = 1;

  /** The set of a variable's cells that differ in the successor, or {@link #RESHAPED}. */
  static final int CHANGE = 2;

  /** As {@link #CELL}, in the successor. */
  static final int NEXT_CELL = 3;

  /** A variable's value in the successor. */
  static final int NEXT_VALUE = 4;

  /** The variable has another shape in the successor. */
  static final int RESHAPED = -1;

  /** In place of the successor, for a state alone. */
  static final Interned[] NONE = {};

  final Interned[] from;
  final Interned[] to;

  Step(Interned[] from, Interned[] to) {
    this.from = from;
    this.to = to;
  }

  static int question(int kind, int variable, int cell) {
    return variable << 8 | cell << 3 | kind;
  }

  int answer(int question) {
    int variable = question >>> 8;
    int cell = (question >>> 3) & 31;
    return switch (question & 7) {
      case SHAPE -> from[variable].shape;
      case CELL -> from[variable].cells[cell].id;
      case CHANGE -> change(from[variable], to[variable]);
      case NEXT_CELL -> to[variable].cells[cell].id;
      default -> to[variable].id;
    };
  }

  private static int change(Interned before, Interned after) {
    if (before == after) {
      return 0;
    }
    if (before.shape != after.shape) {
      return RESHAPED;
    }
    int changed = 0;
    for (int i = 0; i < before.cells.length; i++) {
      changed |= before.cells[i] == after.cells[i] ? 0 : 1 << i;
    }
    return changed;
  }
}
