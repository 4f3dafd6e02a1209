package dev.lockstep.locks.internal.qspinlock;

import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.TaskLocal;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** A task's place in a queued spinlock's queue. It is blank whenever it is not in one. */
public final class McsNode {
  private static final TaskLocal<McsNode> PART = new TaskLocal<>(task -> new McsNode());

  private static final VarHandle HEAD =
      Handles.field(MethodHandles.lookup(), "head", boolean.class);
  private static final VarHandle NEXT =
      Handles.field(MethodHandles.lookup(), "next", McsNode.class);

  /** Set by the predecessor when it leaves the queue; cleared by this node's task. */
  @SuppressWarnings("UnusedVariable") // Read through HEAD.
  private boolean head;

  /** Set by the successor when it has become the tail; cleared by this node's task. */
  @SuppressWarnings("UnusedVariable") // Read through NEXT.
  private @Nullable McsNode next;

  private McsNode() {}

  /** Returns the task's node, which it makes before it first joins a queue. */
  public static McsNode of(Task task) {
    return PART.of(task);
  }

  /** Shows this node to its predecessor. */
  public void link(McsNode prev) {
    // Release: pairs with peekNext, so that passHead cannot land before our last reset.
    NEXT.setRelease(prev, this);
  }

  /** Waits until the predecessor has left the queue. */
  public void awaitHead() {
    int spins = 0;
    // Acquire: pairs with passHead.
    while (!(boolean) HEAD.getAcquire(this)) {
      spins = Scheduler.relax(spins);
    }
  }

  /** Returns the successor if it has linked itself. */
  public @Nullable McsNode peekNext() {
    // Acquire: pairs with link.
    return (McsNode) NEXT.getAcquire(this);
  }

  /** Waits for a successor that is known to be coming. */
  public McsNode awaitNext() {
    int spins = 0;
    McsNode successor = peekNext();
    while (successor == null) {
      spins = Scheduler.relax(spins);
      successor = peekNext();
    }
    return successor;
  }

  /** Makes this node the head. The caller is its predecessor, and holds the lock. */
  public void passHead() {
    // Release: pairs with awaitHead, so that the new head sees the locked bit that we set.
    HEAD.setRelease(this, true);
  }

  /** Blanks a node that has left the queue. Plain, since both neighbours are done with it. */
  public void reset() {
    head = false;
    next = null;
  }
}
