package dev.lockstep.locks.internal.bit_spinlock;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;

/** One bit of a word, and the ways to set and clear it that leave the other bits alone. */
public final class LockBit {
  private final AtomicLong word;
  private final long mask;

  public LockBit(AtomicLong word, int bit) {
    if (bit < 0 || bit >= Long.SIZE) {
      throw new IllegalArgumentException("a word has the bits 0 to 63");
    }
    this.word = Objects.requireNonNull(word);
    mask = 1L << bit;
  }

  /** Returns false if it is set already. The first read spares a busy word an exclusive access. */
  public boolean testAndSet() {
    long seen = word.getOpaque();
    while ((seen & mask) == 0) {
      // Acquire: pairs with the release in clear and storeCleared.
      long found = word.compareAndExchangeAcquire(seen, seen | mask);
      if (found == seen) {
        return true;
      }
      seen = found;
    }
    return false;
  }

  /** The bit is set, so subtracting it borrows nothing from the others. */
  public void clear() {
    // Release, and more than that: pairs with the acquire in testAndSet.
    long unused = word.getAndAdd(-mask);
  }

  /** Overwrites whatever another thread does to the word between its read and its write. */
  public void storeCleared() {
    // Release: pairs with the acquire in testAndSet.
    word.setRelease(word.getOpaque() & ~mask);
  }
}
