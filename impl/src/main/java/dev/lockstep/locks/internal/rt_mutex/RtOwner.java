package dev.lockstep.locks.internal.rt_mutex;

import org.jspecify.annotations.Nullable;

/**
 * A value of an {@link RtLock}'s word, where null is a free lock. A reference has no spare bit, so
 * each task has one object with the waiters bit and one without, and they are compared by identity.
 */
final class RtOwner {
  /** No owner, but the waiters bit: the fast path fails. */
  static final RtOwner NOBODY_MARKED = new RtOwner(null, true);

  final @Nullable PiTask task;
  final boolean marked;

  RtOwner(@Nullable PiTask task, boolean marked) {
    this.task = task;
    this.marked = marked;
  }

  static @Nullable RtOwner of(@Nullable PiTask task, boolean marked) {
    if (task == null) {
      return marked ? NOBODY_MARKED : null;
    }
    return marked ? task.owningMarked : task.owning;
  }

  static @Nullable PiTask task(@Nullable RtOwner word) {
    return word == null ? null : word.task;
  }

  static boolean isMarked(@Nullable RtOwner word) {
    return word != null && word.marked;
  }
}
