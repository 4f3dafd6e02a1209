package dev.lockstep.explorer.internal.state;

import java.util.Arrays;

/**
 * What one alternative of a step does, before any object is renumbered.
 *
 * @param label the id of its label, with no renumbering
 * @param stack the id of the task's stack afterwards
 * @param columns those of the objects that it writes to
 * @param patches what it writes to each
 * @param writes the same, cell by cell
 * @param reshapes whether it may have made a dynamic object
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Effect(
    int label,
    int stack,
    int[] columns,
    ObjectImages.Patch[] patches,
    boolean reshapes,
    Write[] writes) {
  /** One cell's new value. The column is that of its object. */
  public record Write(int cell, long value, int column) {}

  public boolean hasOutcomeOf(Effect other) {
    return label == other.label
        && stack == other.stack
        && Arrays.equals(columns, other.columns)
        && Arrays.equals(patches, other.patches);
  }
}
