package dev.lockstep.locks.internal.rt_mutex;

import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An rt_mutex as PREEMPT_RT's other locks use it. It makes minimal walks. */
public final class RtGate {
  private final RtLock lock;
  private final Function<WaitChain, RuntimeException> refusal;

  /** {@code refusal} makes what a wait throws that is found to close a cycle. */
  public RtGate(Object name, RtKind kind, Function<WaitChain, RuntimeException> refusal) {
    lock = new RtLock(name, kind);
    this.refusal = refusal;
  }

  /** Returns false if {@link Scheduler#mustGiveUp} has ended the wait. */
  public boolean lock(WaitMode mode, long deadline) {
    PiTask task = PiTask.current();
    return lock.fastLock(task) || slowLock(task, mode, deadline);
  }

  private boolean slowLock(PiTask task, WaitMode mode, long deadline) {
    Task self = task.task;
    RtWaiter waiter = new RtWaiter(task);
    lock.kind.beginBlocking(self);
    boolean taken = RtSlowPath.lock(lock, waiter, false, mode, deadline);
    lock.kind.endBlocking(self);
    WaitChain chain = waiter.refusal();
    if (chain != null) {
      throw refusal.apply(chain);
    }
    return taken;
  }

  public boolean tryLock() {
    PiTask task = PiTask.current();
    return lock.fastLock(task) || lock.slowTryLock(task);
  }

  /** Returns false, and changes nothing, if the task is not the owner. */
  public boolean unlock() {
    return lock.unlock(PiTask.current());
  }

  public @Nullable Task owner() {
    PiTask owner = lock.owner();
    return owner == null ? null : owner.task;
  }

  public QSpinLock waitLock() {
    return lock.waitLock;
  }
}
