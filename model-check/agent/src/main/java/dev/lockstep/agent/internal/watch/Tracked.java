package dev.lockstep.agent.internal.watch;

import static java.util.Objects.requireNonNull;

import dev.lockstep.locks.internal.lockdep.HeldLocks;
import dev.lockstep.locks.internal.lockdep.Hold;
import dev.lockstep.locks.internal.lockdep.LockClass;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A hold, with what the agent adds to the validator's record. */
final class Tracked extends Hold {
  private final Supplier<HeldLocks<Tracked>> owner;

  /** Its lock's record. The fast path leaves that of an earlier hold here. */
  @Nullable Watched watched;

  /** How often a reentrant lock has been taken. */
  int count;

  /** The lock's own code is running. What that calls of the same lock is no new acquisition. */
  boolean isPending;

  /** Whether the statistics have seen the acquisition begin, or have counted the hold. */
  boolean isTimed;

  boolean isCounted;

  /** Whether the acquisition could be contended at all. */
  boolean mayWait;

  /** When the acquisition began, or the hold. */
  long since;

  /** How many holds that would keep it waiting had ended when the acquisition began. */
  int ended;

  /** Where it is taken, if it has been found to be contended. */
  @Nullable String site;

  Tracked(Supplier<HeldLocks<Tracked>> owner) {
    this.owner = owner;
  }

  HeldLocks<Tracked> owner() {
    return owner.get();
  }

  LockClass type() {
    return owner().typeOf(this);
  }

  /** For a hold that the statistics have seen. */
  Watched watched() {
    return requireNonNull(watched);
  }

  /** A lock that can be passed on never takes the fast path. */
  boolean isPassedOn() {
    return watched != null && watched.isPassedOn && watched.id == lock();
  }
}
