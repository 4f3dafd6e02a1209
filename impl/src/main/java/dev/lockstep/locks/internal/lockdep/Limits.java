package dev.lockstep.locks.internal.lockdep;

/**
 * The sizes of a validator's tables. When one is full, it stops and says so.
 *
 * @param chains a power of two
 * @param depth the most locks in one chain; a run of like locks counts as two
 */
public record Limits(int classes, int dependencies, int chains, int depth) {
  public static final Limits DEFAULT = new Limits(1 << 14, 1 << 17, 1 << 18, 48);
}
