package dev.lockstep.bench.internal.locks;

/** What {@code --only} can name. */
enum Part {
  UNCONTENDED,
  MUTEX,
  RWSEM,
  READERS,
  CROWDED,
  OTHERS,
  LOCKDEP,
  /** All but {@link #LOCKDEP}. */
  LOCKS;

  boolean includes(Part part) {
    return this == part || (this == LOCKS && part != LOCKDEP);
  }
}
