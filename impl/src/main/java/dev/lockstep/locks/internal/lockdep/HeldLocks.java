package dev.lockstep.locks.internal.lockdep;

import static java.util.Objects.requireNonNull;

import dev.lockstep.locks.internal.lockdep.Listener.Misuse;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The locks of one thread, or of one run of an interrupt's handler. Only that thread calls it. A
 * lock is a number of its own.
 *
 * @param <H> the record of a hold, to which a caller may add fields
 */
public final class HeldLocks<H extends Hold> {
  private static final int SPARES = 2;

  private final Validator validator;
  private final Supplier<H> newHold;

  /** The head of the list of holds. It is no hold itself, and has no lock and no chain. */
  private final Hold head;

  /** The latest hold, or the head. Those after it are spare. */
  private Hold latest;

  /** The checks for the interrupts that can come now. */
  private int exposure = Chain.HARD | Chain.SOFT;

  public HeldLocks(Validator validator, Supplier<H> newHold) {
    this.validator = validator;
    this.newHold = newHold;
    head = newHold.get();
    latest = head;
    // Made now, they lie beside this object, and the collector need not note a store of one.
    for (int spare = 0; spare < SPARES; spare++) {
      insertAfter(head, newHold.get());
    }
  }

  /**
   * Checks an acquisition, and records the hold. Call it before the wait, which may never end, and
   * {@link #release} the hold if the attempt fails.
   *
   * @param nest what makes it safe to hold several locks of this class, if they all name it
   */
  public H acquire(long lock, LockClass type, Mode mode, Attempt attempt, @Nullable Object nest) {
    int checks = attempt.checks | exposure;
    boolean nested = nest != null;
    for (Hold held = latest; held != head; held = requireNonNull(held.earlier)) {
      if (held.lock == lock && attempt == Attempt.WAITS && held.mode.blocks(mode)) {
        validator.listener.misuse(Misuse.RELOCK, type);
        checks &= ~Chain.ORDER;
      }
      nested = nested && (typeOf(held) != type || held.nest == nest);
    }
    Chain chain = validator.extend(latest.chain, type, mode, nested);
    validator.validate(chain, checks);
    if (latest.later == null) {
      insertAfter(latest, newHold.get());
    }
    H hold = push(lock, mode, nested);
    hold.nest = nest;
    link(hold, chain, type);
    return hold;
  }

  /**
   * The fast path of {@link #acquire}, for a wait. It does nothing, and returns null, unless the
   * chain has had its checks and this thread does not hold the lock.
   *
   * @param like what {@link #chainOf} gave for a hold of the same class and mode, with no nest.
   *     Most locks are always taken in one way, and then that is the very chain.
   */
  public @Nullable H acquireIfKnown(long lock, Chain like) {
    Chain chain =
        like.beforeId == latest.chain ? like : validator.cache.find(latest.chain, like.key);
    if (chain == null
        || chain.lacks(Chain.ORDER | Chain.SLEEP | exposure) != 0
        || latest.later == null
        || find(lock) != null) {
      return null;
    }
    H hold = push(lock, chain.mode, false);
    hold.chain = chain.id;
    return hold;
  }

  /** Returns the chain that ends with one of the present holds, or null after a stop. */
  public @Nullable Chain chainOf(Hold hold) {
    return validator.cache.get(hold.chain);
  }

  private H push(long lock, Mode mode, boolean nested) {
    H hold = own(requireNonNull(latest.later));
    hold.lock = lock;
    if (hold.mode != mode) {
      hold.mode = mode;
    }
    hold.nested = nested;
    latest = hold;
    return hold;
  }

  private static void link(Hold hold, @Nullable Chain chain, LockClass type) {
    hold.chain = chain == null ? 0 : chain.id;
    hold.unchained = chain == null ? type : null;
  }

  /** Returns the class of one of the present holds. */
  public LockClass typeOf(Hold hold) {
    Chain chain = chainOf(hold);
    return chain != null ? chain.type : requireNonNull(hold.unchained);
  }

  private static void insertAfter(Hold earlier, Hold added) {
    added.earlier = earlier;
    added.later = earlier.later;
    if (earlier.later != null) {
      earlier.later.earlier = added;
    }
    earlier.later = added;
  }

  /** Ends one of the present holds, which need not be the latest. */
  public void release(H hold) {
    if (hold.pins != 0) {
      hold.pins = 0;
      validator.listener.misuse(Misuse.PINNED_UNLOCK, typeOf(hold));
    }
    Hold earlier = requireNonNull(hold.earlier);
    if (hold == latest) {
      latest = earlier;
    } else {
      earlier.later = hold.later;
      requireNonNull(hold.later).earlier = earlier;
      insertAfter(latest, hold);
      relinkAfter(earlier);
    }
    if (hold.nest != null) {
      hold.nest = null;
    }
  }

  /** Makes a writer a reader. */
  public void downgrade(H hold) {
    hold.mode = Mode.READ;
    relinkAfter(head);
    validator.validate(validator.cache.get(latest.chain), exposure);
  }

  /** Finds the chains again after a change in the middle. Nobody waits, so no order is checked. */
  private void relinkAfter(Hold unchanged) {
    for (Hold earlier = unchanged; earlier != latest; ) {
      Hold hold = requireNonNull(earlier.later);
      link(
          hold,
          validator.extend(earlier.chain, typeOf(hold), hold.mode, hold.nested),
          typeOf(hold));
      earlier = hold;
    }
  }

  /** Says which interrupts are enabled from now on. A soft one needs the hard ones too. */
  public void enable(boolean hard, boolean soft) {
    exposure = !hard ? 0 : soft ? Chain.HARD | Chain.SOFT : Chain.HARD;
    validator.validate(validator.cache.get(latest.chain), exposure);
  }

  /** Returns the latest hold of a lock, or null. */
  public @Nullable H find(long lock) {
    for (Hold held = latest; held.earlier != null; held = held.earlier) {
      if (held.lock == lock) {
        return own(held);
      }
    }
    return null;
  }

  /** Until {@link #unpin} with the same cookie, which is positive, a release is reported. */
  public void pin(H hold, long cookie) {
    hold.pins += cookie;
  }

  public void unpin(H hold, long cookie) {
    if (cookie <= 0 || cookie > hold.pins) {
      validator.listener.misuse(Misuse.BAD_UNPIN, typeOf(hold));
    } else {
      hold.pins -= cookie;
    }
  }

  /** Returns the latest hold, or null. */
  public @Nullable H latest() {
    return latest.earlier == null ? null : own(latest);
  }

  /** Returns the hold before this one, or null. */
  public @Nullable H before(H hold) {
    return hold.earlier == head ? null : own(requireNonNull(hold.earlier));
  }

  @SuppressWarnings("unchecked") // All came from newHold.
  private H own(Hold hold) {
    return (H) hold;
  }
}
