package dev.lockstep.locks.internal.lockdep;

import org.jspecify.annotations.Nullable;

/** Locks that keep to the same rules, and so share one node of the graph. */
public final class LockClass {
  public final String name;
  public final WaitType waitType;
  final int id;

  /** The latest dependency from this class. It is used under the graph's lock. */
  @Nullable Dependency latest;

  LockClass(int id, String name, WaitType waitType) {
    this.id = id;
    this.name = name;
    this.waitType = waitType;
  }
}
