package dev.lockstep.locks.internal.lockdep;

import dev.lockstep.locks.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * The classes and modes of the locks that a thread holds, in their order: a last link, and the
 * chain before it. There is one object for each chain, which remembers the checks that it has had.
 */
public final class Chain {
  /** The dependencies from each earlier link to the last. */
  static final int ORDER = 1;

  /** The last link's wait type. */
  static final int SLEEP = 2;

  /** The dependencies from each link to the hard interrupt. */
  static final int HARD = 4;

  /** The same, for the soft one. */
  static final int SOFT = 8;

  private static final VarHandle CHECKED =
      Handles.field(MethodHandles.lookup(), "checked", int.class);

  /** From 1. The empty chain has no object, and the id 0. */
  final int id;

  /** Null for a chain of one link. */
  final @Nullable Chain before;

  final int beforeId;
  final LockClass type;
  final Mode mode;

  /** A nest lock lets the last link be held beside others of its class. */
  final boolean nested;

  final int key;
  final int depth;

  /** The last two links are alike, so a third would teach nothing. */
  final boolean repeats;

  final @Nullable Chain nextInBucket;

  /** The checks that are done. Bits are added under the graph's lock, and read without it. */
  @SuppressWarnings("UnusedVariable") // It is used through its handle.
  private int checked;

  Chain(
      int id,
      @Nullable Chain before,
      LockClass type,
      Mode mode,
      boolean nested,
      @Nullable Chain nextInBucket) {
    this.id = id;
    this.before = before;
    beforeId = before == null ? 0 : before.id;
    this.type = type;
    this.mode = mode;
    this.nested = nested;
    this.nextInBucket = nextInBucket;
    key = key(type, mode, nested);
    depth = before == null ? 1 : before.depth + 1;
    repeats = before != null && before.key == key;
  }

  /** Returns a number that differs for each link. */
  @SuppressWarnings("EnumOrdinal") // It never leaves this JVM.
  static int key(LockClass type, Mode mode, boolean nested) {
    return type.id << 3 | mode.ordinal() << 1 | (nested ? 1 : 0);
  }

  /** Returns those of {@code checks} that it has not had. */
  int lacks(int checks) {
    // Acquire: pairs with the release in passed.
    return checks & ~(int) CHECKED.getAcquire(this);
  }

  /** The caller holds the graph's lock. */
  void passed(int check) {
    // Release: whoever skips the check comes after its reports.
    CHECKED.setRelease(this, (int) CHECKED.get(this) | check);
  }

  /** The caller holds the graph's lock. */
  void forgetChecks() {
    CHECKED.setOpaque(this, 0);
  }
}
