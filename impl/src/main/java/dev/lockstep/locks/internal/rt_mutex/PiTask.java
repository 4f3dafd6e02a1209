package dev.lockstep.locks.internal.rt_mutex;

import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.internal.scheduler.PerThread;
import dev.lockstep.locks.internal.scheduler.Preemption;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Shortcut;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.TaskLocal;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** A task's part in priority inheritance. A greater number is a more urgent priority. */
@SuppressWarnings("LockNotBeforeTry") // Nothing under piLock throws.
public final class PiTask extends PerThread {
  private static final TaskLocal<PiTask> PART = new TaskLocal<>(PiTask::new);
  private static final Shortcut<PiTask> CURRENT = Scheduler.shortcut(() -> of(Scheduler.current()));

  public final Task task;

  /** Guards the fields below. It is taken after a {@code waitLock}, or else that is only tried. */
  public final QSpinLock piLock = new QSpinLock();

  final RtOwner owning = new RtOwner(this, false);
  final RtOwner owningMarked = new RtOwner(this, true);

  /** The top waiter of each lock that the task owns. */
  final PriorityList<RtWaiter> donors = new PriorityList<>();

  @Nullable RtWaiter blockedOn;

  /** The best of {@link #base} and the donors' keys. */
  int priority;

  private int base;
  private @Nullable IntConsumer listener;

  private PiTask(Task task) {
    super(task.thread);
    this.task = task;
  }

  /** Returns the running task's part. */
  public static PiTask current() {
    return Scheduler.own(CURRENT);
  }

  /** Returns the task's part, which it makes before another task can learn of it. */
  public static PiTask of(Task task) {
    return PART.of(task);
  }

  public int base() {
    piLock.lock();
    int value = base;
    piLock.unlock();
    return value;
  }

  public int effective() {
    piLock.lock();
    int value = priority;
    piLock.unlock();
    return value;
  }

  public void listen(@Nullable IntConsumer newListener) {
    piLock.lock();
    listener = newListener;
    piLock.unlock();
  }

  /** Changes the task's own priority, and carries the change to all that it waits for. */
  public void setBase(int newBase) {
    // The caller may be less urgent than the priority that it carries.
    Preemption.disable();
    piLock.lock();
    base = newBase;
    adjustPriority();
    RtLock next = blockedOn != null && blockedOn.key() != priority ? blockedOn.lock : null;
    piLock.unlock();
    if (next != null) {
      ChainWalk.afterChange(this, next);
    }
    Preemption.enable();
  }

  /** Returns the lock that the task waits for. The caller holds {@link #piLock}. */
  @Nullable RtLock awaitedLock() {
    return blockedOn == null ? null : blockedOn.lock;
  }

  /**
   * Follows a change of a lock's top waiter, or of its key. The caller holds {@link #piLock} and
   * that lock's {@code waitLock}.
   */
  void replaceDonor(@Nullable RtWaiter before, @Nullable RtWaiter after) {
    if (before != null) {
      donors.remove(before.donation);
    }
    if (after != null) {
      donors.add(after.donation, after.key());
    }
    adjustPriority();
  }

  private void adjustPriority() {
    RtWaiter top = donors.first();
    int best = top == null ? base : Math.max(base, top.donation.key());
    if (best != priority) {
      priority = best;
      Scheduler.priorityChanged(listener, best);
    }
  }
}
