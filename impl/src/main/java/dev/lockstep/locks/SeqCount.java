package dev.lockstep.locks;

/**
 * Linux's sequence count: readers take no lock and write nothing, and read again if a writer has
 * interfered. It is for data whose writers exclude each other already. {@link SeqLock} comes with a
 * lock for them.
 *
 * <pre>{@code
 * count.writeBegin();            long start;
 * x = newX;                      do {
 * y = newY;                        start = count.readBegin();
 * count.writeEnd();                seenX = x;
 *                                  seenY = y;
 *                                } while (count.readRetry(start));
 * }</pre>
 *
 * <p>Until {@link #readRetry} has returned false, what was read may be torn: a mix of old and new
 * values. So copy it to locals, and act on it afterwards. Writers never wait for readers, and a
 * stream of writers can keep a reader retrying for ever.
 *
 * <p>The count has 64 bits. A reader would be deceived only by exactly 2<sup>63</sup> writes during
 * one pass.
 *
 * <p>The algorithm is Leslie Lamport's. Keith Owens, Andrea Arcangeli and Stephen Hemminger brought
 * it to Linux.
 */
public final class SeqCount extends Sequence {

  /** Creates a count with no write in progress. */
  public SeqCount() {}

  /**
   * Begins a read, and returns the value for {@link #readRetry}. It spins while a write is in
   * progress, so the writer itself must not call it.
   */
  public long readBegin() {
    return awaitEven();
  }

  /** As {@link #readBegin}, but it never waits. If a write is in progress, the read will fail. */
  public long tryReadBegin() {
    return sampleEven();
  }

  /** Returns true if what has been read since the beginning may be torn, and has to be dropped. */
  public boolean readRetry(long start) {
    return hasMoved(start);
  }

  /**
   * Begins a write. The caller has excluded all other writers, in a way that orders memory.
   *
   * @throws IllegalStateException if a write is in progress; nothing changes then
   */
  public void writeBegin() {
    if (isOpen()) {
      throw new IllegalStateException("a write is in progress already");
    }
    open();
  }

  /**
   * Ends a write.
   *
   * @throws IllegalStateException if none is in progress; nothing changes then
   */
  public void writeEnd() {
    if (!isOpen()) {
      throw new IllegalStateException("no write is in progress");
    }
    close();
  }
}
