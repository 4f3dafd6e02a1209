package dev.lockstep.locks.internal.lockdep;

/** Hears what a validator finds, in the thread that caused it. The graph's lock may be held. */
public interface Listener {
  /** A wrong call, which needs no second thread to be wrong. */
  enum Misuse {
    RELOCK,
    BAD_UNLOCK,
    NEST_NOT_HELD,
    PINNED_UNLOCK,
    BAD_UNPIN,
    NOT_HELD,
    HELD
  }

  /** Returns where the calling thread is, to be kept with a new dependency. */
  Object trace();

  /** Each edge joins the next, and the last joins the first. The first is the new one. */
  void cycle(Dependency[] edges);

  /** A lock that may sleep is taken inside one whose holder must not. */
  void sleepsInside(LockClass outer, LockClass inner);

  void misuse(Misuse what, LockClass type);

  /** Nothing more will be found. It is called once. */
  void stopped(String reason);
}
