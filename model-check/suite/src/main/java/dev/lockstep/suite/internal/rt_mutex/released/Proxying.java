package dev.lockstep.suite.internal.rt_mutex.released;

import dev.lockstep.explorer.Steps;
import dev.lockstep.locks.internal.rt_mutex.PiTask;
import dev.lockstep.locks.internal.rt_mutex.RtSlowPath;
import dev.lockstep.locks.internal.rt_mutex.RtWaiter;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import dev.lockstep.suite.internal.SchedulerModel;
import dev.lockstep.suite.internal.rt_mutex.RtClient;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * t1 holds B, and leaves the start of a wait for either lock to t2. t3 holds A and waits for B, so
 * that t2 may have to take the wait back. Then t2 gets in t1's way.
 */
final class Proxying extends RtClient {
  /** Orders the two tasks' steps; the state of the offer itself is in the books. */
  private final AtomicInteger channel = new AtomicInteger();

  private @Nullable RtWaiter offered;
  private int offeredLock;

  Proxying() {
    super(2, 0);
    unwrap();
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
    RtWaiter waiter = new RtWaiter(PiTask.of(SchedulerModel.current()));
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
                && (RtSlowPath.awaitProxy(inner(lock), waiter, WaitMode.TIMED, 0)
                    || RtSlowPath.cleanUp(inner(lock), waiter)));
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
        RtSlowPath.startProxy(inner(offeredLock), Objects.requireNonNull(offered));
    meet();
    parts[0].offer =
        start == RtSlowPath.Start.TAKEN
            ? TAKEN
            : start == RtSlowPath.Start.QUEUED ? QUEUED : REFUSED;
    parts[1].subject = 1;
    finish(false);
  }
}
