package dev.lockstep.suite.internal.rt_mutex;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.locks.DeadlockException;
import dev.lockstep.locks.RtMutex;
import dev.lockstep.locks.internal.rt_mutex.PiTask;
import dev.lockstep.locks.internal.rt_mutex.RtLock;
import dev.lockstep.locks.internal.rt_mutex.RtSlowPath;
import dev.lockstep.locks.internal.rt_mutex.RtWaiter;
import dev.lockstep.locks.internal.rt_mutex.WaitChain;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import dev.lockstep.suite.internal.LockCalls;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.NestedClient;
import dev.lockstep.suite.internal.SchedulerModel;
import java.util.concurrent.locks.Lock;

/** The calls that rt_mutex's workloads are written in. Each is preceded by a switch point. */
public abstract class RtClient extends NestedClient {
  /** How a lock is asked for. */
  protected enum Call {
    LOCK,
    TRY,
    INTERRUPTIBLE,
    TIMED,
    /** Any of the above but {@link #INTERRUPTIBLE}, whose steps {@link #TIMED} takes too. */
    ANY
  }

  // The values of Part.offer.
  protected static final int NONE = 0;
  protected static final int OPEN = 1;
  protected static final int CLAIMED = 2;
  protected static final int TAKEN = 3;
  protected static final int QUEUED = 4;
  protected static final int REFUSED = 5;

  /** What the view shows of a task beyond the contract. */
  protected static final class Part {
    @Unwatched public int subject;
    @Unwatched public int offer;
  }

  protected final Part[] parts = new Part[Steps.tasks()];

  /** Each is an {@link RtMutex}, or after {@link #unwrap} an {@link RtLock}. */
  protected final Object[] locks;

  /** The locks whose bit is set in {@code minimal} make minimal walks. */
  protected RtClient(int count, int minimal) {
    super(count);
    SchedulerModel.limitInnerLocks(2);
    locks = new Object[count];
    for (int lock = 0; lock < count; lock++) {
      locks[lock] = (minimal >> lock & 1) == 0 ? new RtMutex() : new RtMutex(RtMutex.Walk.MINIMAL);
    }
    for (int task = 0; task < parts.length; task++) {
      parts[task] = new Part();
      parts[task].subject = task;
    }
  }

  /** Makes the call, and returns whether it got the lock. */
  protected final boolean call(Call call, int index) {
    if (locks[index] instanceof RtLock) {
      return callInner(call, index);
    }
    Lock lock = (Lock) locks[index];
    Call made = call == Call.ANY ? anyCall() : call;
    aim(index);
    try {
      return finish(
          made == Call.LOCK
              ? LockCalls.EXCLUSIVE.lock(lock)
              : made == Call.TRY
                  ? LockCalls.EXCLUSIVE.tryLock(lock)
                  : LockCalls.EXCLUSIVE.abortable(lock, made == Call.TIMED));
    } catch (DeadlockException e) {
      return finishRefused();
    }
  }

  /** For the constructor: uses the class inside the public one, as the futex does. */
  protected final void unwrap() {
    for (int lock = 0; lock < locks.length; lock++) {
      locks[lock] = new RtLock(this);
    }
  }

  protected final RtLock inner(int index) {
    return (RtLock) locks[index];
  }

  /** It has no try. */
  private boolean callInner(Call call, int index) {
    PiTask self = PiTask.of(SchedulerModel.current());
    aim(index);
    Steps.enter(call == Call.LOCK ? "lock" : "abortable");
    if (inner(index).fastLock(self)) {
      return finish(true);
    }
    RtWaiter waiter = new RtWaiter(self);
    WaitMode mode =
        call == Call.LOCK
            ? WaitMode.UNINTERRUPTIBLE
            : call == Call.TIMED ? WaitMode.TIMED : WaitMode.INTERRUPTIBLE;
    boolean taken = RtSlowPath.lock(inner(index), waiter, true, mode, 0);
    SchedulerModel.endCall(false);
    WaitChain refusal = waiter.refusal();
    return refusal == null ? finish(taken) : finishRefused(refusal);
  }

  private static Call anyCall() {
    return switch (Steps.choose(3)) {
      case 0 -> Call.LOCK;
      case 1 -> Call.TRY;
      default -> Call.TIMED;
    };
  }

  private void release(int index) {
    if (locks[index] instanceof RtLock lock) {
      Misuse.require(
          lock.unlock(PiTask.of(SchedulerModel.current())), "the owner could not unlock");
    } else {
      ((Lock) locks[index]).unlock();
    }
  }

  protected final boolean acquire(Call call, int lock) {
    next();
    return call(call, lock);
  }

  protected final void unlock(int lock) {
    next();
    give(lock);
  }

  /** Unlocks, beginning in the current step. */
  public final void give(int lock) {
    enterUnlock(lock);
    release(lock);
    finish(false);
  }

  /** Asks for the lock, and releases it again. */
  protected final void visit(Call call, int lock) {
    if (acquire(call, lock)) {
      unlock(lock);
    }
  }

  /** Visits {@code inner} while it holds {@code outer}. */
  protected final void nest(int outer, Call call, int inner) {
    if (acquire(Call.LOCK, outer)) {
      visit(call, inner);
      unlock(outer);
    }
  }

  /** Unlike the other calls, it begins in the current step. */
  protected final void setBase(int task, int priority) {
    parts[Steps.task()].subject = task;
    Steps.enter("other");
    giveBasePriority(task, priority);
    parts[Steps.task()].subject = Steps.task();
    finish(false);
  }
}
