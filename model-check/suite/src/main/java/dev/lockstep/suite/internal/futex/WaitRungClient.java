package dev.lockstep.suite.internal.futex;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.suite.internal.Move;
import dev.lockstep.suite.internal.Rung;
import dev.lockstep.suite.internal.SchedulerModel;
import dev.lockstep.suite.internal.Sizes;
import dev.lockstep.suite.internal.Stages;

/**
 * The workload of each {@link Rung} of the plain futex, which is staged. Tasks wait for the value
 * 0, and one is always left awake. The closing changes each value and wakes all, so a waiter that
 * is left asleep has lost its wake-up.
 */
final class WaitRungClient extends WaitClient {
  private final Calls calls = new Calls();

  WaitRungClient() {
    super(Sizes.buckets());
    SchedulerModel.follow(calls);
    for (int task = 0; task < Sizes.urgent(); task++) {
      giveBasePriority(task, 1);
    }
  }

  @Override
  public void run(int task) {
    calls.play();
  }

  /** {@link Stages} has made the switch point. */
  @Override
  protected void beforeCall() {}

  private final class Calls extends Stages {
    @Unwatched private int waiting;
    @Unwatched private boolean closed;

    /** The contract's priorities never change, so the constructor has given them. */
    @Override
    protected void setOwnPriority(int priority) {
      Steps.await(false);
    }

    /** The step is the futex of the last waiter. They come in the order of their futexes. */
    @Override
    protected void openingCall() {
      int futex = anyFutex();
      Steps.await(futex >= step);
      advance(futex, true);
      awaitOn(futex);
    }

    @Override
    protected void racingCall() {
      if (mayCloseEarly() && Steps.choose(2) == 0) {
        closingCall();
        return;
      }
      int futex = anyFutex();
      switch (Steps.choose(5)) {
        case 0 -> awaitOn(futex);
        case 1 -> store(futex, any(2, 1));
        case 2 -> wake(futex, any(MANY + 1, 1), anyBits());
        case 3 -> {
          // Under weak memory a requeue may take effect between two wakes of the closing.
          Steps.await(Move.REQUEUE.isAllowed() && !(Steps.isWeak() && other(futex) < futex));
          if (any(2, 0) == 0) {
            requeue(futex, other(futex), any(2, 0), any(MANY + 1, 1));
          } else {
            cmpRequeue(futex, any(2, 0), other(futex), any(2, 0), any(MANY + 1, 1));
          }
        }
        default -> {
          Steps.await(Move.WAKE_OP.isAllowed());
          wakeOp(futex, 1 + any(MANY, 0), other(futex), 1 + any(MANY, 0), any(2, 1));
        }
      }
    }

    /**
     * The closing may be an event of the race, so that no later wake makes up for one that it
     * loses. That is unless another call could undo its work.
     */
    private boolean mayCloseEarly() {
      return !closed
          && !Move.ARGUMENTS.isAllowed()
          && (Steps.isWeak() || !Move.REQUEUE.isAllowed());
    }

    @Override
    protected boolean needsClosing() {
      return waiting > 0 && !closed;
    }

    @Override
    protected void closingCall() {
      closed = true;
      for (int futex = 1; futex <= Sizes.locks(); futex++) {
        store(futex, 1);
        for (int left = Steps.tasks() - 1; left > 0; left -= MANY) {
          Steps.pause("next call");
          wake(futex, MANY, ALL_BITS);
        }
        Steps.pause("next call");
      }
    }

    private void awaitOn(int futex) {
      Steps.await(waiting < Steps.tasks() - 1);
      waiting++;
      await(futex, 0, anyBits(), Move.TIMED.isAllowed());
      waiting--;
    }

    private static int anyFutex() {
      return 1 + Steps.choose(Sizes.locks());
    }

    private static int other(int futex) {
      return futex % Sizes.locks() + 1;
    }

    private static int any(int values, int usual) {
      return Move.ARGUMENTS.isAllowed() ? Steps.choose(values) : usual;
    }

    private static int anyBits() {
      return Move.BITSET.isAllowed() ? 1 + Steps.choose(ALL_BITS) : ALL_BITS;
    }
  }
}
