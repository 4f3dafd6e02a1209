package dev.lockstep.locks.internal.osq;

import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.TaskLocal;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A task's place in an optimistic spin queue. */
public final class OsqNode {
  private static final TaskLocal<OsqNode> PART = new TaskLocal<>(task -> new OsqNode());

  private static final VarHandle LOCKED =
      Handles.field(MethodHandles.lookup(), "locked", boolean.class);
  private static final VarHandle NEXT =
      Handles.field(MethodHandles.lookup(), "next", OsqNode.class);
  private static final VarHandle PREV =
      Handles.field(MethodHandles.lookup(), "prev", OsqNode.class);

  /** The queue that this node's task holds. Only there to catch misuse; no other task reads it. */
  public @Nullable Object held;

  /** Cleared by this node's task before it queues; set by the holder that grants it the lock. */
  @SuppressWarnings("UnusedVariable") // Read through LOCKED.
  private boolean locked;

  /** Set by a successor, or by one that leaves; taken by this node's task or by the successor. */
  @SuppressWarnings("UnusedVariable") // Reached through NEXT.
  private @Nullable OsqNode next;

  /** Set by this node's task around its wait, and meanwhile by a predecessor that leaves. */
  @SuppressWarnings("UnusedVariable") // Read through PREV.
  private @Nullable OsqNode prev;

  private OsqNode() {}

  /** Returns the task's node. Only the task itself asks. */
  public static OsqNode of(Task task) {
    return PART.of(task);
  }

  /** Readies the node for queueing. */
  public void initNode() {
    // Opaque: a former successor may still be looking at this link.
    NEXT.setOpaque(this, (OsqNode) null);
    locked = false;
  }

  /** Plain: the node's own task calls it while no predecessor is linked to the node. */
  public void setPrev(@Nullable OsqNode predecessor) {
    prev = predecessor;
  }

  /** Gives this node a successor. */
  public void link(OsqNode successor) {
    // Release: pairs with takeNext and detach, so that whoever takes this link writes the
    // successor's prev and locked after the writes that came before the link.
    NEXT.setRelease(this, successor);
  }

  public boolean isGranted() {
    // Acquire: pairs with grant.
    return (boolean) LOCKED.getAcquire(this);
  }

  public void grant() {
    // Release: pairs with isGranted.
    LOCKED.setRelease(this, true);
  }

  public @Nullable OsqNode peekNext() {
    return (OsqNode) NEXT.getOpaque(this);
  }

  /** Takes the link to the successor, for this node's task. Returns null if there is none. */
  public @Nullable OsqNode takeNext() {
    // Acquire: pairs with link.
    return (OsqNode) NEXT.getAndSetAcquire(this, (OsqNode) null);
  }

  /** Takes the link to {@code successor}, for the successor's task. */
  public boolean detach(OsqNode successor) {
    // Acquire: pairs with link.
    return (OsqNode) NEXT.compareAndExchangeAcquire(this, successor, (OsqNode) null) == successor;
  }

  /** Gives this node a new predecessor, in place of one that leaves. */
  public void redirect(OsqNode predecessor) {
    PREV.setOpaque(this, predecessor);
  }

  /** Returns the predecessor of a node that is still waiting. */
  public OsqNode reloadPrev() {
    return Objects.requireNonNull((OsqNode) PREV.getOpaque(this));
  }
}
