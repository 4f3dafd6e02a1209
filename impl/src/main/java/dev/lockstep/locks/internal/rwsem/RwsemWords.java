package dev.lockstep.locks.internal.rwsem;

import static dev.lockstep.locks.internal.rwsem.CountWord.FLAGS;
import static dev.lockstep.locks.internal.rwsem.CountWord.FREE;
import static dev.lockstep.locks.internal.rwsem.CountWord.HANDOFF;
import static dev.lockstep.locks.internal.rwsem.CountWord.READER;
import static dev.lockstep.locks.internal.rwsem.CountWord.WRITER;

import dev.lockstep.locks.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A semaphore's two words, and each access to them. Every change of the count is a
 * read-modify-write, so an acquire pairs with all releases before it. The additions are volatile,
 * since the JDK builds every weaker one from a compare-and-set loop.
 */
public final class RwsemWords {
  private static final VarHandle COUNT = Handles.field(MethodHandles.lookup(), "count", long.class);
  private static final VarHandle OWNER = Handles.field(MethodHandles.lookup(), "owner", long.class);

  /** See {@link CountWord}. WAITERS and HANDOFF change only under the list's lock. */
  @SuppressWarnings("UnusedVariable") // Reached through COUNT.
  private long count;

  /** See {@link RwsemOwner}. Written by holders, and flagged by spinners. It orders nothing. */
  @SuppressWarnings("UnusedVariable") // Reached through OWNER.
  private long owner;

  long count() {
    return (long) COUNT.getOpaque(this);
  }

  /** For a reader that is counted already, and enters on what it sees. Pairs with release. */
  long acquireCount() {
    return (long) COUNT.getAcquire(this);
  }

  /**
   * Returns the count afterwards. Acquire: pairs with release, for the caller or whom it grants.
   */
  public long add(long delta) {
    return (long) COUNT.getAndAdd(this, delta) + delta;
  }

  /** Ends a hold, and returns the count afterwards. Pairs with every acquire on the count. */
  public long release(long delta) {
    return (long) COUNT.getAndAdd(this, delta) + delta;
  }

  void clear(long flags) {
    long unused = (long) COUNT.getAndBitwiseAndAcquire(this, ~flags);
  }

  /** Returns what it found. Acquire: pairs with release. */
  long exchange(long expected, long wanted) {
    return (long) COUNT.compareAndExchangeAcquire(this, expected, wanted);
  }

  /** Counts a reader, unless there is a writer or a waiter. */
  public boolean tryRead() {
    return tryAdd(READER, FLAGS);
  }

  /** Sets the writer bit of a semaphore that nobody holds or waits for. */
  public boolean tryWrite() {
    return exchange(FREE, WRITER) == FREE;
  }

  /** Sets the writer bit ahead of the waiters, unless there is a holder or a hand-off. */
  boolean stealWrite() {
    return tryAdd(WRITER, -READER | WRITER | HANDOFF);
  }

  private boolean tryAdd(long delta, long obstacles) {
    long seen = count();
    while (!CountWord.has(seen, obstacles)) {
      long found = exchange(seen, seen + delta);
      if (found == seen) {
        return true;
      }
      seen = found;
    }
    return false;
  }

  public long owner() {
    return (long) OWNER.getOpaque(this);
  }

  public void setOwner(long word) {
    OWNER.setOpaque(this, word);
  }

  /** Reads first, so that readers do not fight over the word, and NON_SPINNABLE stays. */
  public void markReaders() {
    if (!RwsemOwner.has(owner(), RwsemOwner.READERS)) {
      setOwner(RwsemOwner.READERS);
    }
  }

  void markNonSpinnable() {
    long unused =
        (long)
            OWNER.compareAndExchangeAcquire(
                this, RwsemOwner.READERS, RwsemOwner.READERS | RwsemOwner.NON_SPINNABLE);
  }

  public void clearNonSpinnable() {
    if (RwsemOwner.has(owner(), RwsemOwner.NON_SPINNABLE)) {
      long unused = (long) OWNER.getAndBitwiseAndAcquire(this, ~RwsemOwner.NON_SPINNABLE);
    }
  }
}
