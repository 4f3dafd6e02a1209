package dev.lockstep.locks;

import dev.lockstep.locks.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.LongSupplier;

/**
 * A clock whose rate can be changed while threads read it, and that never goes back. It works as
 * the one in Linux's vDSO does: a reader scales a free-running counter, with parameters that a
 * {@link SeqLock} protects.
 *
 * <pre>{@code
 * SeqClock clock = new SeqClock(System::nanoTime, 1.0);
 *
 * long time = clock.now();
 * clock.setRate(0.9995); // It is ahead of its reference, so let it run slower.
 * }</pre>
 *
 * <p>It starts at 0. A call of {@link #now} returns no less than any that happens before it. That
 * rests on the counter: it never goes back, is the same for all threads, and is read in order with
 * full fences, as a field in memory is.
 */
public final class SeqClock {
  /*
   * Design. The time is a line through the point of the last change:
   *
   *     time = base + (counter - last) * rate
   *
   * A change ends the old line at the counter's present value. A reader must not follow the old
   * line past that point, where it may lie above the new one. So both sides read the counter inside
   * their section, and a full fence on each side keeps it there.
   */

  private static final VarHandle BASE = Handles.field(MethodHandles.lookup(), "base", long.class);
  private static final VarHandle LAST = Handles.field(MethodHandles.lookup(), "last", long.class);
  private static final VarHandle RATE = Handles.field(MethodHandles.lookup(), "rate", long.class);

  private final SeqLock lock = new SeqLock();
  private final LongSupplier counter;

  // Written under the write lock, and read in a race. The rate is the bits of a double.
  @SuppressWarnings("UnusedVariable") // Reached through BASE.
  private long base;

  @SuppressWarnings("UnusedVariable") // Reached through LAST.
  private long last;

  @SuppressWarnings("UnusedVariable") // Reached through RATE.
  private long rate;

  /**
   * Creates a clock.
   *
   * @param rate the units of time for each tick of the counter
   * @throws IllegalArgumentException if the rate is negative, infinite or not a number
   */
  public SeqClock(LongSupplier counter, double rate) {
    this.counter = counter;
    this.rate = bitsOf(rate);
    last = counter.getAsLong();
  }

  /** Returns the time. It takes no lock, and runs again if the rate changes meanwhile. */
  public long now() {
    long start;
    long time;
    do {
      start = lock.readBegin();
      time = timeAt(readCounter());
    } while (lock.readRetry(start));
    return time;
  }

  /**
   * Lets the clock go on from its present time at another rate.
   *
   * @throws IllegalArgumentException if the rate is negative, infinite or not a number
   */
  public void setRate(double rate) {
    long bits = bitsOf(rate);
    lock.writeLock().lock();
    try {
      // Pairs with the fence in readCounter: a reader that sees a later tick sees the odd count.
      VarHandle.fullFence();
      long ticks = counter.getAsLong();
      BASE.setOpaque(this, timeAt(ticks));
      LAST.setOpaque(this, ticks);
      RATE.setOpaque(this, bits);
    } finally {
      lock.writeLock().unlock();
    }
  }

  private long readCounter() {
    long ticks = counter.getAsLong();
    // Pairs with the fence in setRate.
    VarHandle.fullFence();
    return ticks;
  }

  private long timeAt(long ticks) {
    long elapsed = ticks - (long) LAST.getOpaque(this);
    double scaled = (double) elapsed * Double.longBitsToDouble((long) RATE.getOpaque(this));
    return (long) BASE.getOpaque(this) + (long) scaled;
  }

  private static long bitsOf(double rate) {
    if (!Double.isFinite(rate) || rate < 0) {
      throw new IllegalArgumentException("a rate is a finite number, and not negative");
    }
    return Double.doubleToRawLongBits(rate);
  }
}
