package dev.lockstep.tla.internal.tlc;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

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

  /** The value of a {@link Derived}, whose index stands in place of a variable's. */
  static final int DERIVED = 5;

  static final int NEXT_DERIVED = 6;

  /** The variable has another shape in the successor. */
  static final int RESHAPED = -1;

  /** In place of the successor, for a state alone. */
  static final Interned[] NONE = {};

  final Interned[] from;
  final Interned[] to;

  private @Nullable Interned[] derived = NONE;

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
      case CELL -> from[variable].cellIds[cell];
      case CHANGE -> change(from[variable], to[variable]);
      case NEXT_CELL -> to[variable].cellIds[cell];
      case NEXT_VALUE -> to[variable].id;
      default -> derived(variable, (question & 7) == NEXT_DERIVED).id;
    };
  }

  Interned derived(int index, boolean primed) {
    int slot = 2 * index + (primed ? 1 : 0);
    if (slot >= derived.length) {
      derived = Arrays.copyOf(derived, 2 * Derived.count());
    }
    Interned value = derived[slot];
    if (value == null) {
      value = Derived.valueOf(index, primed ? to : from);
      derived[slot] = value;
    }
    return value;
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
