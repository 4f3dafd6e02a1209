package dev.lockstep.explorer.internal.vm;

/**
 * Something that a step did to memory, without the values.
 *
 * @param cell the cell's address before the step's renumbering, or 0 for a fence
 * @param field the id of the cell's field, or -1 for a fence
 */
public record Event(Kind kind, Mode mode, int cell, int field) {
  /** What happened. */
  public enum Kind {
    READ,
    WRITE,
    /** A read-modify-write that wrote. */
    UPDATE,
    FENCE,
    LOCK,
    UNLOCK
  }

  public boolean isAccess() {
    return kind == Kind.READ || writes();
  }

  public boolean writes() {
    return kind == Kind.WRITE || kind == Kind.UPDATE;
  }
}
