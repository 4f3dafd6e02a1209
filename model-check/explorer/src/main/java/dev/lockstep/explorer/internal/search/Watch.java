package dev.lockstep.explorer.internal.search;

import dev.lockstep.explorer.internal.LimitException;

/** Hears that a search is still at work, and ends it by throwing a {@link LimitException}. */
public interface Watch {
  /** Never ends a search. */
  Watch NONE = states -> {};

  /** Called very often, with the number of states so far. */
  void tick(long states);

  /** Returns a watch for another thread. */
  default Watch fork() {
    return this;
  }
}
