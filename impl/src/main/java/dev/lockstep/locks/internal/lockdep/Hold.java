package dev.lockstep.locks.internal.lockdep;

import org.jspecify.annotations.Nullable;

/**
 * One lock that a thread holds, or is about to wait for. The object is used again afterwards, so it
 * grows old, and then a store of a reference costs a fence in the collector. So the lock and the
 * chain are numbers.
 */
public class Hold {
  // Its neighbours in its thread's list.
  @Nullable Hold earlier;
  @Nullable Hold later;

  long lock;
  Mode mode = Mode.WRITE;
  @Nullable Object nest;
  boolean nested;

  /** The id of the chain that ends with this hold, or 0 if the validator has stopped. */
  int chain;

  /** Its class, if it has no chain to tell that. */
  @Nullable LockClass unchained;

  /** The sum of the cookies of its pins. */
  long pins;

  public final long lock() {
    return lock;
  }

  public final Mode mode() {
    return mode;
  }

  public final @Nullable Object nest() {
    return nest;
  }
}
