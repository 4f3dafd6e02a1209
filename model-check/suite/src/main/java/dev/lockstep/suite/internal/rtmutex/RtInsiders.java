package dev.lockstep.suite.internal.rtmutex;

import dev.lockstep.explorer.Steps;
import dev.lockstep.locks.internal.WaitMode;
import dev.lockstep.locks.internal.rt.PiTask;
import dev.lockstep.locks.internal.rt.RtLock;
import dev.lockstep.locks.internal.rt.RtSlowPath;
import dev.lockstep.locks.internal.rt.RtWaiter;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.SchedulerModel;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** The workloads that use {@link RtLock} itself, as the futex does, and not its public wrapper. */
final class RtInsiders {
  private RtInsiders() {}

  private abstract static class Insider extends RtClient {
    Insider(int count) {
      super(count, 0);
      for (int lock = 0; lock < count; lock++) {
        locks[lock] = new RtLock(this);
      }
    }

    final RtLock lock(int index) {
      return (RtLock) locks[index];
    }

    /** Any call but {@link Call#LOCK} is a timed one. */
    @Override
    final boolean call(Call call, int index) {
      PiTask self = SchedulerModel.current().pi;
      aim(index);
      Steps.enter(call == Call.LOCK ? "lock" : "abortable");
      if (lock(index).fastLock(self)) {
        return finish(true);
      }
      RtWaiter waiter = new RtWaiter(self);
      WaitMode mode = call == Call.LOCK ? WaitMode.UNINTERRUPTIBLE : WaitMode.TIMED;
      boolean taken = RtSlowPath.lock(lock(index), waiter, true, mode, 0);
      SchedulerModel.endCall(false);
      return waiter.refusal() == null ? finish(taken) : finishRefused();
    }

    @Override
    final void release(int index) {
      Misuse.require(lock(index).unlock(SchedulerModel.current().pi), "the owner could not unlock");
    }
  }

  /** The lock lies in an object that its last user frees, right after unlocking. */
  static final class Discarding extends Insider {
    private final AtomicInteger users = new AtomicInteger(Steps.tasks());

    Discarding() {
      super(2);
    }

    @Override
    public void run(int task) {
      while (!acquire(Call.TIMED, A)) {
        // It gave up, and may leave a mark behind.
      }
      boolean last = users.decrementAndGet() == 0;
      unlock(A);
      if (last) {
        Steps.discard(lock(A).waitLock);
        Steps.discard(lock(A));
      }
    }
  }

  /**
   * t1 holds B, and leaves the start of a wait for either lock to t2. t3 holds A and waits for B,
   * so that t2 may have to take the wait back. Then t2 gets in t1's way.
   */
  static final class Proxying extends Insider {
    // The values of Part.offer.
    private static final int NONE = 0;
    private static final int OPEN = 1;
    private static final int CLAIMED = 2;
    private static final int TAKEN = 3;
    private static final int QUEUED = 4;
    private static final int REFUSED = 5;

    /** Orders the two tasks' steps; the state of the offer itself is in the books. */
    private final AtomicInteger channel = new AtomicInteger();

    private @Nullable RtWaiter offered;
    private int offeredLock;

    Proxying() {
      super(2);
      giveBasePriority(0, 1);
      giveBasePriority(1, 2);
    }

    @Override
    public void run(int task) {
      if (task == 0) {
        acquire(Call.LOCK, B);
        next();
        int lock = Steps.choose(2);
        if (awaitProxy(lock)) {
          unlock(lock);
        }
        unlock(B);
      } else if (task == 1) {
        startProxy();
        visit(Call.LOCK, A);
      } else {
        nest(A, Call.LOCK, B);
      }
    }

    /** A switch point at which the task sees all that the other has done. */
    private void meet() {
      channel.getAndAdd(0);
    }

    private boolean awaitProxy(int lock) {
      aim(lock);
      Steps.enter("abortable");
      RtWaiter waiter = new RtWaiter(SchedulerModel.current().pi);
      offered = waiter;
      offeredLock = lock;
      Steps.joinNext();
      meet();
      parts[0].offer = OPEN;
      meet();
      Steps.await(parts[0].offer != CLAIMED);
      int answer = parts[0].offer;
      boolean taken =
          answer == TAKEN
              || (answer == QUEUED
                  && (RtSlowPath.awaitProxy(lock(lock), waiter, WaitMode.TIMED, 0)
                      || RtSlowPath.cleanUp(lock(lock), waiter)));
      SchedulerModel.endCall(false);
      parts[0].offer = NONE;
      offered = null;
      return answer == REFUSED ? finishRefused() : finish(taken);
    }

    private void startProxy() {
      next();
      Steps.await(parts[0].offer == OPEN);
      Steps.joinNext();
      meet();
      parts[0].offer = CLAIMED;
      parts[1].subject = 0;
      aim(offeredLock);
      Steps.enter("other");
      RtSlowPath.Start start =
          RtSlowPath.startProxy(lock(offeredLock), Objects.requireNonNull(offered));
      meet();
      parts[0].offer =
          start == RtSlowPath.Start.TAKEN
              ? TAKEN
              : start == RtSlowPath.Start.QUEUED ? QUEUED : REFUSED;
      parts[1].subject = 1;
      finish(false);
    }
  }
}
