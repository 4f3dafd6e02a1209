package dev.lockstep.tla.internal.tlc;

import tlc2.value.impl.UndefValue;
import tlc2.value.impl.Value;

/** The one copy that a {@link ValueTable} keeps of a value. Nothing changes it. */
final class Interned {
  static final Interned[] NO_CELLS = {};

  /** In a state, for a variable that has no value. No shortcut may read it. */
  static final Interned UNASSIGNED =
      new Interned(new Object(), -1, new UndefValue(), NO_CELLS, Integer.MIN_VALUE);

  /** Stands for the table, without keeping it alive. */
  final Object owner;

  final int id;
  final Value value;

  /** A function's values, in the order of its domain. Any other value has none. */
  final Interned[] cells;

  final int[] cellIds;

  /** Says which domain it has if it has cells, and is otherwise its id. */
  final int shape;

  /** Belongs to {@link Fingerprints}, which fills it in. Threads that race write the same. */
  volatile long[] prints = {};

  Interned(Object owner, int id, Value value, Interned[] cells, int shape) {
    this.owner = owner;
    this.id = id;
    this.value = value;
    this.cells = cells;
    this.shape = shape;
    cellIds = new int[cells.length];
    for (int i = 0; i < cells.length; i++) {
      cellIds[i] = cells[i].id;
    }
  }

  boolean hasCells() {
    return cells.length > 0;
  }

  /** Leaves the error to TLC, if it is {@link #UNASSIGNED}. */
  Interned assigned() {
    if (this == UNASSIGNED) {
      throw new NoShortcutException("a variable has no value");
    }
    return this;
  }
}
