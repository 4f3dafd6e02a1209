package dev.lockstep.agent.internal.watch;

import dev.lockstep.locks.internal.lockdep.Mode;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** Leads from an object of the program to the record of its lock, and does not keep it alive. */
final class Handle extends WeakReference<Object> {
  final int hash;
  final Watched lock;

  /** The side that the object is, or null for a whole lock. */
  final @Nullable Mode mode;

  Handle(Object object, Watched lock, @Nullable Mode mode) {
    super(object);
    hash = System.identityHashCode(object);
    this.lock = lock;
    this.mode = mode;
  }

  /** Returns how a call of the object holds the lock. */
  Mode side() {
    return mode == null ? Mode.WRITE : mode;
  }
}
