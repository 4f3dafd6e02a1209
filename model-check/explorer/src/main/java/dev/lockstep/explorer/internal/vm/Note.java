package dev.lockstep.explorer.internal.vm;

import java.util.List;

/**
 * A line of a trace, before objects have been given names.
 *
 * @param source the position in the code being checked; empty for a change of phase
 * @param method the method at that position
 * @param verb what happened, as in "read acquire" or "park"
 * @param cell the cell that was accessed, or 0
 * @param values for an access: the value read or written, or the values before and after
 * @param plain whether it is a plain access
 */
public record Note(
    String source, String method, String verb, int cell, List<Long> values, boolean plain) {}
