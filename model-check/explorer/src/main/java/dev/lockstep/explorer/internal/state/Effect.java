package dev.lockstep.explorer.internal.state;

/**
 * What one alternative of a step does, before any object is renumbered.
 *
 * @param label the id of its label, with no renumbering
 * @param stack the id of the task's stack afterwards
 * @param change what it writes
 * @param writes the same, cell by cell
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Effect(int label, int stack, HeapChange change, Write[] writes) {
  /** One cell's new value. The column is that of its object. */
  public record Write(int cell, long value, int column) {}

  public boolean hasOutcomeOf(Effect other) {
    return label == other.label && stack == other.stack && change.equals(other.change);
  }
}
