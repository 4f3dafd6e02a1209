package dev.lockstep.explorer.internal.vm;

/**
 * Something that a step did to memory, without the values.
 *
 * @param cell the cell's address before the step's renumbering, or 0 for a fence
 * @param field the id of the cell's field, or -1 for a fence
 * @param from the address of the write that it read, through which it can acquire
 * @param to the address of the write that it made or read; under sequential consistency, both are
 *     the cell
 */
public record Event(Kind kind, Mode mode, int cell, int field, int from, int to) {
  /** What happened. */
  public enum Kind {
    READ,
    WRITE,
    /** A read-modify-write that wrote. */
    UPDATE,
    FENCE,
    LOCK,
    UNLOCK,
    /**
     * See {@link dev.lockstep.explorer.Steps#unparks}. Only the weak memory model gets to see it.
     */
    UNPARK,
    /** Likewise for {@link dev.lockstep.explorer.Steps#unparked}. */
    UNPARKED
  }

  public Event(Kind kind, Mode mode, int cell, int field) {
    this(kind, mode, cell, field, cell, cell);
  }

  public Event through(int read, int written) {
    return new Event(kind, mode, cell, field, read, written);
  }

  public boolean isWakeUp() {
    return kind == Kind.UNPARK || kind == Kind.UNPARKED;
  }

  public boolean isAccess() {
    return kind == Kind.READ || writes();
  }

  public boolean writes() {
    return kind == Kind.WRITE || kind == Kind.UPDATE;
  }
}
