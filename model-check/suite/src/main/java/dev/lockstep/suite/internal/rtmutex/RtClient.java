package dev.lockstep.suite.internal.rtmutex;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.locks.DeadlockException;
import dev.lockstep.locks.RtMutex;
import dev.lockstep.suite.internal.LockCalls;
import dev.lockstep.suite.internal.NestedClient;
import dev.lockstep.suite.internal.SchedulerModel;
import java.util.concurrent.locks.Lock;

/** The calls that rt_mutex's workloads are written in. Each is preceded by a switch point. */
abstract class RtClient extends NestedClient {
  /** How a lock is asked for. */
  enum Call {
    LOCK,
    TRY,
    INTERRUPTIBLE,
    TIMED,
    /** Any of the above but {@link #INTERRUPTIBLE}, whose steps {@link #TIMED} takes too. */
    ANY
  }

  /** What the view shows of a task beyond the contract. */
  static final class Part {
    @Unwatched int subject;
    @Unwatched int offer;
  }

  final Part[] parts = new Part[Steps.tasks()];

  /** Each is an {@link RtMutex}, unless a subclass goes to the class inside it. */
  final Object[] locks;

  /** The locks whose bit is set in {@code minimal} make minimal walks. */
  RtClient(int count, int minimal) {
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
  boolean call(Call call, int index) {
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

  private static Call anyCall() {
    return switch (Steps.choose(3)) {
      case 0 -> Call.LOCK;
      case 1 -> Call.TRY;
      default -> Call.TIMED;
    };
  }

  void release(int index) {
    ((Lock) locks[index]).unlock();
  }

  final boolean acquire(Call call, int lock) {
    next();
    return call(call, lock);
  }

  final void unlock(int lock) {
    next();
    enterUnlock(lock);
    release(lock);
    finish(false);
  }

  /** Asks for the lock, and releases it again. */
  final void visit(Call call, int lock) {
    if (acquire(call, lock)) {
      unlock(lock);
    }
  }

  /** Visits {@code inner} while it holds {@code outer}. */
  final void nest(int outer, Call call, int inner) {
    if (acquire(Call.LOCK, outer)) {
      visit(call, inner);
      unlock(outer);
    }
  }

  /** Unlike the other calls, it begins in the current step. */
  final void setBase(int task, int priority) {
    parts[Steps.task()].subject = task;
    Steps.enter("other");
    giveBasePriority(task, priority);
    parts[Steps.task()].subject = Steps.task();
    finish(false);
  }
}
