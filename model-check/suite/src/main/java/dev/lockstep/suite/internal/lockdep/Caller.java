package dev.lockstep.suite.internal.lockdep;

import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.locks.internal.lockdep.Attempt;
import dev.lockstep.locks.internal.lockdep.Chain;
import dev.lockstep.locks.internal.lockdep.HeldLocks;
import dev.lockstep.locks.internal.lockdep.Hold;
import dev.lockstep.locks.internal.lockdep.LockClass;
import dev.lockstep.locks.internal.lockdep.Mode;
import dev.lockstep.locks.internal.lockdep.Validator;
import org.jspecify.annotations.Nullable;

/**
 * One task's calls of the validator, with its own account of them. The view reads that account, so
 * the validator is held to what the task really has, and not to its own books.
 */
final class Caller {
  /** A bit for each interrupt, by the number of its class. */
  static final int HARD = 1;

  static final int SOFT = 2;

  private final HeldLocks<Hold> locks;
  private final LockClass[] classes;
  private final @Nullable Hold[] holds = new Hold[3];
  private int count;

  /** For each use, what the fast path is given, as the agent keeps it for a lock. */
  private final @Nullable Chain[] firstChains = new Chain[16];

  /** The uses of its locks, earliest lowest, in one byte each. */
  @Unwatched int held;

  /** The use that it is acquiring, or 0. */
  @Unwatched int asked;

  @Unwatched Attempt attempt = Attempt.TRIES;
  @Unwatched int enabled;

  /** It starts with interrupts disabled. */
  Caller(Validator validator, LockClass[] classes) {
    this.classes = classes;
    locks = new HeldLocks<>(validator, Hold::new);
    locks.enable(false, false);
  }

  /** Returns the number, which is not 0, for a class in a mode. */
  @SuppressWarnings("EnumOrdinal") // The view decodes it.
  static int use(int type, Mode mode) {
    return 3 * type + mode.ordinal() + 1;
  }

  int count() {
    return count;
  }

  /** Takes a lock that it does not hold yet. */
  void take(int type, Mode mode, Attempt how) {
    Steps.pause("acquire");
    Steps.enter("checking");
    asked = use(type, mode);
    attempt = how;
    long lock = freeNumber();
    Chain like = firstChains[use(type, mode)];
    Hold known = like == null || how != Attempt.WAITS ? null : locks.acquireIfKnown(lock, like);
    Hold hold = known != null ? known : locks.acquire(lock, classes[type], mode, how, null);
    firstChains[use(type, mode)] = like != null ? like : locks.chainOf(hold);
    goOn();
    held |= use(type, mode) << (8 * count);
    asked = 0;
    attempt = Attempt.TRIES;
    holds[count++] = hold;
  }

  private long freeNumber() {
    long lock = 0;
    for (int i = 0; i < count; i++) {
      lock = Math.max(lock, requireNonNull(holds[i]).lock());
    }
    return lock + 1;
  }

  void enable(boolean hard, boolean soft) {
    Steps.pause("enable");
    Steps.enter("checking");
    enabled = hard ? HARD | (soft ? SOFT : 0) : 0;
    locks.enable(hard, soft);
    goOn();
  }

  private static void goOn() {
    Steps.pause("return");
    Steps.enter("waiting");
    Steps.pause("take");
    Steps.enter(Steps.IDLE);
  }

  /** Releases a lock, counted from the earliest. */
  void release(int index) {
    Steps.pause("release");
    int below = (1 << (8 * index)) - 1;
    held = (held & below) | (held >>> 8 & ~below);
    locks.release(requireNonNull(holds[index]));
    count--;
    for (int i = index; i < count; i++) {
      holds[i] = holds[i + 1];
    }
    holds[count] = null;
  }

  void releaseAll() {
    while (count > 0) {
      release(count - 1);
    }
  }
}
