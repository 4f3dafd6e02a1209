package dev.lockstep.suite.internal.ww_mutex;

import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.locks.WwContext;
import org.jspecify.annotations.Nullable;

/**
 * What the contract {@code Transactions} knows of one task. The ages are the order in which the
 * tasks began, and owe nothing to the library's stamps.
 */
final class WwBooks {
  static final int NO_LOCK = -1;

  @Unwatched int target = NO_LOCK;

  /** A bit for each lock. */
  @Unwatched int holds;

  // The open transactions form a list, in their order of age.
  @Unwatched @Nullable WwBooks elder;
  @Unwatched @Nullable WwBooks younger;

  @Unwatched boolean senior;

  /** Null outside a transaction. */
  @Unwatched @Nullable WwContext context;

  boolean has(int lock) {
    return (holds >> lock & 1) != 0;
  }

  /** {@code end} stands behind the youngest. */
  void begin(WwContext begun, WwBooks end) {
    link(end.elder, this);
    link(this, end);
    context = begun;
  }

  void end() {
    link(elder, requireNonNull(younger));
    elder = null;
    younger = null;
    senior = false;
    context = null;
  }

  private static void link(@Nullable WwBooks older, WwBooks next) {
    next.elder = older;
    if (older != null) {
      older.younger = next;
    }
  }

  /** For a call that acquires. */
  void aimAt(int lock) {
    target = lock;
    senior |= holds == 0 && context != null && elder == null;
  }

  void returned(boolean taken) {
    holds |= taken ? 1 << target : 0;
    target = NO_LOCK;
    Steps.enter(Steps.IDLE);
  }
}
