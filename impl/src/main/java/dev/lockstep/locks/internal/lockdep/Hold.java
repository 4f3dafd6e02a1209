package dev.lockstep.locks.internal.lockdep;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** One lock that a thread holds, or is about to wait for. The object is used again afterwards. */
public class Hold {
  @Nullable Object lock;
  @Nullable LockClass type;
  Mode mode = Mode.WRITE;
  @Nullable Object nest;
  boolean nested;

  /** The chain that ends with this hold. */
  @Nullable Chain chain;

  /** The sum of the cookies of its pins. */
  long pins;

  public final Object lock() {
    return requireNonNull(lock);
  }

  public final LockClass type() {
    return requireNonNull(type);
  }

  public final Mode mode() {
    return mode;
  }
}
