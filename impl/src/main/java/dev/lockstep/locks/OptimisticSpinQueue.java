package dev.lockstep.locks;

import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.osq.OsqNode;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Linux's optimistic spin queue: a queue lock whose waiters give up when they have spun for long
 * enough. A sleeping lock puts one in front of its word, so that only one thread spins there.
 *
 * <p>Threads that stay in the queue get the lock in the order in which they queued. A successful
 * {@link #lock} and an {@link #unlock} have the memory effects of {@link
 * java.util.concurrent.locks.Lock}'s. A thread can hold one such queue at a time.
 *
 * <p>The algorithm is by Peter Zijlstra and Jason Low, and builds on the queue lock of John
 * Mellor-Crummey and Michael Scott.
 */
public final class OptimisticSpinQueue {
  /*
   * Design. The queue is doubly linked, and its first node belongs to the holder:
   *
   *     holder --next--> waiter --next--> waiter <-- tail
   *            <--prev--        <--prev--
   *
   * Whoever swaps a `next` link for null owns that link, and the node at its other end cannot
   * leave until the link is settled. A waiter that gives up takes the link from its predecessor
   * (step A), then the link to its successor or else the tail (step B), and joins its two
   * neighbours (step C). An unlock is step B followed by a grant.
   */

  private static final VarHandle TAIL =
      Handles.field(MethodHandles.lookup(), "tail", OsqNode.class);

  /** The last node, or null if the lock is free. Written by tasks that arrive or that were last. */
  @SuppressWarnings("UnusedVariable") // Reached through TAIL.
  private @Nullable OsqNode tail;

  /** Creates a queue that is empty. */
  public OptimisticSpinQueue() {}

  /**
   * Takes the lock, or gives up after spinning for a while. It never gives up on a lock that nobody
   * else holds or waits for.
   *
   * @return whether the lock was taken
   * @throws IllegalMonitorStateException if this thread already holds this or another queue
   */
  public boolean lock() {
    OsqNode node = OsqNode.of(Scheduler.current());
    if (node.held != null) {
      throw new IllegalMonitorStateException("this thread already holds a spin queue");
    }
    node.initNode();
    OsqNode prev = exchangeTail(node);
    if (prev != null && !waitBehind(prev, node)) {
      return false;
    }
    node.held = this;
    return true;
  }

  /**
   * Releases the lock, to the next waiter if there is one.
   *
   * @throws IllegalMonitorStateException if this thread does not hold it; nothing changes then
   */
  public void unlock() {
    OsqNode node = OsqNode.of(Scheduler.current());
    if (node.held != this) {
      throw new IllegalMonitorStateException("this thread does not hold the spin queue");
    }
    node.held = null;
    if (moveTailBack(node, null)) {
      return;
    }
    OsqNode next = node.takeNext();
    if (next == null) {
      next = waitNext(node, null);
    }
    if (next != null) {
      next.grant();
    }
  }

  /**
   * Returns whether any thread holds the lock or waits for it. It orders no memory, and the answer
   * may be out of date.
   */
  public boolean isLocked() {
    return (OsqNode) TAIL.getOpaque(this) != null;
  }

  private @Nullable OsqNode exchangeTail(OsqNode node) {
    // Release publishes initNode, for this same exchange in the successor. Acquire pairs with
    // that release in the predecessor, and with moveTailBack.
    return (OsqNode) TAIL.getAndSet(this, node);
  }

  /** Returns whether the lock was granted. If not, {@code node} has left the queue. */
  private boolean waitBehind(OsqNode prev, OsqNode node) {
    node.setPrev(prev);
    prev.link(node);
    boolean granted = awaitGrant(node) || !unqueue(prev, node);
    node.setPrev(null);
    return granted;
  }

  private static boolean awaitGrant(OsqNode node) {
    int spins = 0;
    while (!node.isGranted()) {
      if (Scheduler.needResched(spins)) {
        return false;
      }
      spins = Scheduler.relax(spins);
    }
    return true;
  }

  /** Takes {@code node} out of the queue. Returns false if the grant came first. */
  private boolean unqueue(OsqNode firstPrev, OsqNode node) {
    OsqNode prev = detachFromPrev(firstPrev, node);
    if (prev == null) {
      return false;
    }
    OsqNode next = waitNext(node, prev);
    if (next != null) {
      // Step C. Both neighbours are waiting for us, so neither can leave.
      next.redirect(prev);
      prev.link(next);
    }
    return true;
  }

  /**
   * Step A. Returns the predecessor whose link we took, or null if the lock was granted meanwhile.
   */
  private static @Nullable OsqNode detachFromPrev(OsqNode firstPrev, OsqNode node) {
    OsqNode prev = firstPrev;
    int spins = 0;
    while (prev.peekNext() != node || !prev.detach(node)) {
      // The predecessor took the link itself: to grant us the lock, or to leave.
      if (node.isGranted()) {
        return null;
      }
      spins = Scheduler.relax(spins);
      prev = node.reloadPrev();
    }
    return prev;
  }

  /**
   * Step B. Returns the successor, whose link we took, or null if there was none and the tail is
   * now {@code prev}. The two are raced because a successor may arrive or leave at any time.
   */
  private @Nullable OsqNode waitNext(OsqNode node, @Nullable OsqNode prev) {
    int spins = 0;
    while (peekTail() != node || !moveTailBack(node, prev)) {
      if (node.peekNext() != null) {
        OsqNode next = node.takeNext();
        if (next != null) {
          return next;
        }
      }
      spins = Scheduler.relax(spins);
    }
    return null;
  }

  private @Nullable OsqNode peekTail() {
    return (OsqNode) TAIL.getOpaque(this);
  }

  private boolean moveTailBack(OsqNode node, @Nullable OsqNode prev) {
    // Release: pairs with the acquire in exchangeTail.
    return (OsqNode) TAIL.compareAndExchangeRelease(this, node, prev) == node;
  }
}
