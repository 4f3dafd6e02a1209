package dev.lockstep.locks.internal.rwsem_xadd;

import dev.lockstep.locks.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * The count of the older rwsem, to which each party adds its own bias.
 *
 * <pre>
 *   a reader, holding or trying     1
 *   a writer, holding or trying     1 - 2^32
 *   the list, if it is not empty      - 2^32
 * </pre>
 *
 * So the low half counts the <em>active</em> tasks, and the count is negative if a newcomer has to
 * wait. A writer alone looks like one reader with waiters, so only the holder of the list's lock
 * can tell them apart.
 */
public final class XaddCount {
  public static final long READER = 1;
  public static final long WAITING = -(1L << Integer.SIZE);
  public static final long WRITER = WAITING + READER;

  /** In place of an owner's token. */
  static final long READERS = -1;

  private static final VarHandle COUNT = Handles.field(MethodHandles.lookup(), "count", long.class);
  private static final VarHandle OWNER = Handles.field(MethodHandles.lookup(), "owner", long.class);

  /** Changed by any contender, always with a read-modify-write. */
  @SuppressWarnings("UnusedVariable") // Reached through COUNT.
  private long count;

  /** Only a hint for spinners: the writer's token, {@link #READERS}, or 0. */
  @SuppressWarnings("UnusedVariable") // Reached through OWNER.
  private long owner;

  public static int active(long count) {
    return (int) count;
  }

  /** Returns the number of writers' biases, and the list's. */
  public static int biases(long count) {
    return (int) -(count >> Integer.SIZE);
  }

  /** Adds a newcomer's bias, and returns the count as it was. */
  public long arrive(long bias) {
    // Acquire: pairs with the release in depart and adjust.
    return (long) COUNT.getAndAdd(this, bias);
  }

  /** Takes a bias out, and returns the new count. */
  public long depart(long bias) {
    // Release: pairs with the acquire in arrive, adjust and replace.
    return (long) COUNT.getAndAdd(this, -bias) - bias;
  }

  /**
   * For the queue: returns the new count. Adding 0 reads the count in one order with all its
   * changes, so a waiter either sees an unlock, or is seen by it.
   */
  long adjust(long change) {
    // Acquire: pairs with depart. Release: pairs with the fence in XaddQueue.wake.
    return (long) COUNT.getAndAdd(this, change) + change;
  }

  /** Returns the count as it was. */
  public long replace(long expected, long wanted) {
    // Acquire: pairs with the release in depart.
    return (long) COUNT.compareAndExchangeAcquire(this, expected, wanted);
  }

  public long peek() {
    return (long) COUNT.getOpaque(this);
  }

  long owner() {
    return (long) OWNER.getOpaque(this);
  }

  public void setOwner(long token) {
    OWNER.setOpaque(this, token);
  }

  /** It looks first, so that readers who follow each other do not write. */
  public void markReaders() {
    if (owner() != READERS) {
      setOwner(READERS);
    }
  }
}
