package dev.lockstep.agent.internal.watch;

import dev.lockstep.locks.internal.lockdep.HeldLocks;
import dev.lockstep.locks.internal.lockdep.Hold;
import org.jspecify.annotations.Nullable;

/** A hold, with what the agent adds to the validator's record. */
final class Tracked extends Hold {
  final HeldLocks<Tracked> owner;

  @Nullable Group group;

  /** What the thread has named as its nest. */
  @Nullable Object within;

  /** How often a reentrant lock has been taken. */
  int count;

  /** The lock's own code is running. What that calls of the same lock is no new acquisition. */
  boolean isPending;

  /** The thread has given it up for a wait on a condition, which is no contention. */
  boolean isAwaited;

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

  Tracked(HeldLocks<Tracked> owner) {
    this.owner = owner;
  }

  Watched watched() {
    return (Watched) lock();
  }
}
