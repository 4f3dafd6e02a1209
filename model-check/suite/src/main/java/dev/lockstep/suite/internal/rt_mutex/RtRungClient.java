package dev.lockstep.suite.internal.rt_mutex;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.locks.internal.rt_mutex.PiTask;
import dev.lockstep.locks.internal.rt_mutex.RtLock;
import dev.lockstep.locks.internal.rt_mutex.RtSlowPath;
import dev.lockstep.locks.internal.rt_mutex.RtWaiter;
import dev.lockstep.locks.internal.rt_mutex.WaitChain;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import dev.lockstep.suite.internal.Move;
import dev.lockstep.suite.internal.NestedCalls;
import dev.lockstep.suite.internal.Rung;
import dev.lockstep.suite.internal.SchedulerModel;
import dev.lockstep.suite.internal.Sizes;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The workload of each {@link Rung} of rt_mutex. One with proxies uses {@link RtLock} itself, since
 * the public class has none.
 */
final class RtRungClient extends RtClient implements NestedCalls.Caller {
  /** A task's offer. Its state is in {@link Part#offer}. */
  private static final class Offer {
    /** Orders the steps of the task and its proxy. */
    final AtomicInteger channel = new AtomicInteger();

    @Nullable RtWaiter waiter;
    @Unwatched int lock;
  }

  private final Offer[] offers = new Offer[Steps.tasks()];
  private final NestedCalls calls = new NestedCalls(this);

  @Unwatched private int open;

  RtRungClient() {
    super(Sizes.locks(), Sizes.minimal() ? -1 : 0);
    SchedulerModel.limitLockDepth(Sizes.maxDepth());
    if (Move.PROXY.isAllowed() || Move.DOUBT.isAllowed()) {
      unwrap();
    }
    if (Move.PROXY.isAllowed()) {
      for (int task = 0; task < offers.length; task++) {
        offers[task] = new Offer();
      }
    }
  }

  @Override
  public void run(int task) {
    calls.run();
  }

  @Override
  public void take(Move move, int lock) {
    if (Move.DOUBT.isAllowed() && move == Move.ABORTABLE) {
      waitInDoubt(lock);
      return;
    }
    Call abortable = Move.TIMED.isAllowed() ? Call.TIMED : Call.INTERRUPTIBLE;
    call(move == Move.LOCK ? Call.LOCK : move == Move.TRY ? Call.TRY : abortable, lock);
  }

  private void waitInDoubt(int lock) {
    aim(lock);
    Steps.enter("abortable");
    RtWaiter waiter = new RtWaiter(PiTask.of(SchedulerModel.current()));
    RtSlowPath.Start start = RtSlowPath.startProxy(inner(lock), waiter);
    boolean queued = start == RtSlowPath.Start.QUEUED;
    WaitChain refusal = queued ? WaitChain.confirm(waiter) : waiter.refusal();
    boolean refused = refusal != null;
    boolean taken =
        queued
            ? (!refused && RtSlowPath.awaitProxy(inner(lock), waiter, WaitMode.INTERRUPTIBLE, 0))
                || RtSlowPath.cleanUp(inner(lock), waiter)
            : !refused;
    SchedulerModel.endCall(false);
    if (refusal != null && !taken) {
      finishRefused(refusal);
    } else {
      finish(taken);
    }
  }

  @Override
  public void prioritise(int task, int priority) {
    setBase(task, priority);
  }

  @Override
  public void offer(int lock) {
    Part part = parts[Steps.task()];
    Offer offer = offers[Steps.task()];
    aim(lock);
    Steps.enter("abortable");
    RtWaiter waiter = new RtWaiter(PiTask.of(SchedulerModel.current()));
    offer.waiter = waiter;
    offer.lock = lock;
    Steps.joinNext();
    offer.channel.getAndAdd(0);
    part.offer = OPEN;
    open++;
    calls.fallAsleep();
    offer.channel.getAndAdd(0);
    Steps.await(part.offer == OPEN ? calls.wakesSpuriously() : part.offer != CLAIMED);
    calls.goOn();
    int answer = part.offer;
    open -= answer == OPEN ? 1 : 0;
    offer.lock = 0;
    boolean taken =
        answer == TAKEN
            || (answer == QUEUED
                && (RtSlowPath.awaitProxy(inner(lock), waiter, WaitMode.INTERRUPTIBLE, 0)
                    || RtSlowPath.cleanUp(inner(lock), waiter)));
    SchedulerModel.endCall(false);
    part.offer = NONE;
    offer.waiter = null;
    if (answer == REFUSED) {
      finishRefused();
    } else {
      finish(taken);
    }
  }

  @Override
  public boolean hasOffers() {
    return open > 0;
  }

  @Override
  public void serve(boolean closing) {
    int task = Steps.choose(Steps.tasks());
    Offer offer = offers[task];
    Steps.await(parts[task].offer == OPEN);
    Steps.joinNext();
    offer.channel.getAndAdd(0);
    parts[task].offer = CLAIMED;
    open--;
    parts[Steps.task()].subject = task;
    aim(offer.lock);
    Steps.enter("other");
    RtSlowPath.Start start =
        RtSlowPath.startProxy(inner(offer.lock), Objects.requireNonNull(offer.waiter));
    offer.channel.getAndAdd(0);
    parts[task].offer =
        start == RtSlowPath.Start.TAKEN
            ? TAKEN
            : start == RtSlowPath.Start.QUEUED ? QUEUED : REFUSED;
    calls.rouse(task);
    parts[Steps.task()].subject = Steps.task();
    finish(false);
  }

  @Override
  public void end() {
    throw new AssertionError("rt_mutex has no exit");
  }
}
