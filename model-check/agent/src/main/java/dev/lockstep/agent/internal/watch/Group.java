package dev.lockstep.agent.internal.watch;

import dev.lockstep.locks.internal.lockdep.LockClass;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A class of locks, as the validator and the statistics each know it. */
final class Group {
  final LockClass type;

  /** It is replaced to clear it. */
  volatile Tallies tallies = new Tallies();

  /** Its subclasses, by level. */
  final Map<Integer, Group> levels = new ConcurrentHashMap<>(2);

  Group(LockClass type) {
    this.type = type;
  }
}
