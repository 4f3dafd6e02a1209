package dev.lockstep.explorer.internal.state;

/**
 * What a task does next, in any heap that agrees in some cells.
 *
 * @param reads those cells
 * @param effects one for each alternative that is not blocked
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record Step(int[] reads, Effect[] effects) {}
