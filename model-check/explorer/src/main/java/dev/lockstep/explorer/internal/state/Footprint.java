package dev.lockstep.explorer.internal.state;

import it.unimi.dsi.fastutil.ints.IntList;

/**
 * The cells that a step depends on or changes, those that leave no event included.
 *
 * @param read what any of its alternatives has read
 * @param written what this alternative has written, even if the value stays the same
 */
public record Footprint(IntList read, IntList written) {
  /** For a step of which nothing is known. */
  public static final Footprint UNKNOWN = new Footprint(IntList.of(), IntList.of());
}
