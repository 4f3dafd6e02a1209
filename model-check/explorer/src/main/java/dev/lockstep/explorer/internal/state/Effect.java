package dev.lockstep.explorer.internal.state;

import java.util.Arrays;

/**
 * What one alternative of a step does, before any object is renumbered.
 *
 * @param label the id of its label, with no renumbering
 * @param stack the id of the task's stack afterwards
 * @param columns those of the objects that it writes to
 * @param patches what it writes to each
 * @param reshapes whether it may change which dynamic objects can be reached, or in what order
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Effect(
    int label, int stack, int[] columns, ObjectImages.Patch[] patches, boolean reshapes) {
  public boolean hasOutcomeOf(Effect other) {
    return label == other.label
        && stack == other.stack
        && Arrays.equals(columns, other.columns)
        && Arrays.equals(patches, other.patches);
  }
}
