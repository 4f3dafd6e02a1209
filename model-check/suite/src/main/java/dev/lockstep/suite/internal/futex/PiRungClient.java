package dev.lockstep.suite.internal.futex;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import dev.lockstep.suite.internal.Move;
import dev.lockstep.suite.internal.NestedCalls;
import dev.lockstep.suite.internal.Rung;
import dev.lockstep.suite.internal.SchedulerModel;
import dev.lockstep.suite.internal.Sizes;

/**
 * The workload of each {@link Rung} of the PI futex. Requeues come from one condition, which
 * belongs to the first lock that it is used with. A broadcast changes its value first, so that no
 * task can wait on it afterwards.
 */
final class PiRungClient extends PiClient implements NestedCalls.Caller {
  private final NestedCalls calls = new NestedCalls(this);

  @Unwatched private int condLock = NO_LOCK;

  /** The tasks that are in a call which waits on the condition, requeued or not. */
  @Unwatched private int offers;

  /** A broadcast has succeeded. */
  @Unwatched private boolean closed;

  PiRungClient() {
    super(Sizes.locks(), Sizes.buckets());
  }

  @Override
  protected boolean isRobust() {
    return Sizes.robust();
  }

  @Override
  protected void play(int task) {
    calls.run();
  }

  @Override
  public void take(Move move, int lock) {
    Call abortable = Move.TIMED.isAllowed() ? Call.TIMED : Call.INTERRUPTIBLE;
    call(
        move == Move.LOCK ? Call.LOCK : move == Move.TRY ? Call.TRY : abortable,
        lock,
        move == Move.LOCK && isFast());
  }

  @Override
  public void give(int lock) {
    callUnlock(lock, isFast());
  }

  private static boolean isFast() {
    return Move.FAST_PATH.isAllowed() && Steps.choose(2) == 0;
  }

  @Override
  public void offer(int lock) {
    Steps.await(condLock == NO_LOCK || condLock == lock);
    condLock = lock;
    offers++;
    callAwaitRequeue(lock, Move.TIMED.isAllowed() ? WaitMode.TIMED : WaitMode.INTERRUPTIBLE);
    offers--;
  }

  @Override
  public boolean hasOffers() {
    return offers > 0 && !closed;
  }

  @Override
  public void serve(boolean closing) {
    Steps.await(condLock != NO_LOCK);
    if (!closing && Steps.choose(2) == 0) {
      callRequeue(SIGNAL, 0, condLock);
      return;
    }
    cond.set(1);
    Steps.pause("the broadcast begins");
    if (callRequeue(BROADCAST, 1, condLock) >= 0) {
      closed = true;
    } else if (closing) {
      // A waiter's requeue would close a cycle, so only a signal can end its call.
      int task = Steps.choose(Steps.tasks());
      Steps.await(parts[task].mode == WAIT);
      SchedulerModel.sendSignal(task);
    }
  }
}
