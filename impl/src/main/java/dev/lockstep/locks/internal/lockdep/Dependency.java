package dev.lockstep.locks.internal.lockdep;

import org.jspecify.annotations.Nullable;

/** An edge of the graph: somebody who held {@code from} has been ready to wait for {@code to}. */
public final class Dependency {
  public final LockClass from;
  public final Mode held;
  public final LockClass to;
  public final Mode wanted;

  /** What {@link Listener#trace} gave when it was first seen. */
  public final Object trace;

  /** The one before it in the list of {@code from}. */
  final @Nullable Dependency earlier;

  /** It closes a cycle, and no search follows it. It is set before the edge joins its list. */
  boolean refused;

  /** It is to be reported again when it next occurs. That is set under the graph's lock. */
  boolean forgotten;

  /** The one before it in the validator's list of those that are refused and not forgotten. */
  @Nullable Dependency refusedEarlier;

  Dependency(LockClass from, Mode held, LockClass to, Mode wanted, Object trace) {
    this.from = from;
    this.held = held;
    this.to = to;
    this.wanted = wanted;
    this.trace = trace;
    earlier = from.latest;
  }

  /** Whether a strong path may go on from this edge with {@code next}. */
  boolean joins(Dependency next) {
    return to == next.from && next.held.blocks(wanted);
  }

  /** All readers block alike, and only a recursive one is blocked less. So there are four kinds. */
  boolean covers(Mode otherHeld, LockClass otherTo, Mode otherWanted) {
    return to == otherTo
        && (held == Mode.WRITE) == (otherHeld == Mode.WRITE)
        && (wanted == Mode.RECURSIVE_READ) == (otherWanted == Mode.RECURSIVE_READ);
  }
}
