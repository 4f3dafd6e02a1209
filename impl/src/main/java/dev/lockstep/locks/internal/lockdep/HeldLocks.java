package dev.lockstep.locks.internal.lockdep;

import dev.lockstep.locks.internal.lockdep.Listener.Misuse;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The locks of one thread, or of one run of an interrupt's handler. Only that thread calls it. A
 * lock is any object that stands for it.
 *
 * @param <H> the record of a hold, to which a caller may add fields
 */
public final class HeldLocks<H extends Hold> {
  private final Validator validator;
  private final Supplier<H> newHold;

  /** The holds, earliest first. Those from {@link #size} on are spare. */
  private Hold[] holds = new Hold[0];

  private int size;

  /** The checks for the interrupts that can come now. */
  private int exposure = Chain.HARD | Chain.SOFT;

  public HeldLocks(Validator validator, Supplier<H> newHold) {
    this.validator = validator;
    this.newHold = newHold;
  }

  /**
   * Checks an acquisition, and records the hold. Call it before the wait, which may never end, and
   * {@link #release} the hold if the attempt fails.
   *
   * @param nest what makes it safe to hold several locks of this class, if they all name it
   */
  public H acquire(Object lock, LockClass type, Mode mode, Attempt attempt, @Nullable Object nest) {
    int checks = attempt.checks | exposure;
    boolean nested = nest != null;
    for (int i = 0; i < size; i++) {
      Hold held = holds[i];
      if (held.lock == lock && attempt == Attempt.WAITS && held.mode.blocks(mode)) {
        validator.listener.misuse(Misuse.RELOCK, type);
        checks &= ~Chain.ORDER;
      }
      nested &= held.type != type || held.nest == nest;
    }
    Chain chain = validator.extend(chainOf(size), type, mode, nested);
    validator.validate(chain, checks);
    if (size == holds.length) {
      grow();
    }
    H hold = get(size);
    hold.lock = lock;
    hold.type = type;
    hold.mode = mode;
    hold.nest = nest;
    hold.nested = nested;
    hold.chain = chain;
    size++;
    return hold;
  }

  private void grow() {
    Hold[] more = new Hold[2 * size + 2];
    for (int i = 0; i < more.length; i++) {
      more[i] = i < size ? holds[i] : newHold.get();
    }
    holds = more;
  }

  /** Ends one of the present holds, which need not be the latest. */
  public void release(H hold) {
    if (hold.pins != 0) {
      hold.pins = 0;
      validator.listener.misuse(Misuse.PINNED_UNLOCK, hold.type());
    }
    int index = size - 1;
    while (holds[index] != hold) {
      index--;
    }
    size--;
    if (index < size) {
      for (int i = index; i < size; i++) {
        holds[i] = holds[i + 1];
      }
      holds[size] = hold;
      relink();
    }
    hold.lock = null;
    hold.nest = null;
  }

  /** Makes a writer a reader. */
  public void downgrade(H hold) {
    hold.mode = Mode.READ;
    relink();
    validator.validate(chainOf(size), exposure);
  }

  /** Finds the chains again after a change in the middle. Nobody waits, so no order is checked. */
  private void relink() {
    for (int i = 0; i < size; i++) {
      Hold hold = holds[i];
      hold.chain = validator.extend(chainOf(i), hold.type(), hold.mode, hold.nested);
    }
  }

  private @Nullable Chain chainOf(int count) {
    return count == 0 ? null : holds[count - 1].chain;
  }

  /** Says which interrupts are enabled from now on. A soft one needs the hard ones too. */
  public void enable(boolean hard, boolean soft) {
    exposure = !hard ? 0 : soft ? Chain.HARD | Chain.SOFT : Chain.HARD;
    validator.validate(chainOf(size), exposure);
  }

  /** Returns the latest hold of a lock, or null. */
  public @Nullable H find(Object lock) {
    for (int i = size - 1; i >= 0; i--) {
      if (holds[i].lock == lock) {
        return get(i);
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
      validator.listener.misuse(Misuse.BAD_UNPIN, hold.type());
    } else {
      hold.pins -= cookie;
    }
  }

  public int size() {
    return size;
  }

  /** Returns a hold, counted from the earliest. */
  @SuppressWarnings("unchecked") // All came from newHold.
  public H get(int index) {
    return (H) holds[index];
  }
}
