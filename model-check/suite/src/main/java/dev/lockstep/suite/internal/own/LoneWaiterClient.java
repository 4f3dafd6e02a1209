package dev.lockstep.suite.internal.own;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.internal.jdk.Stopwatch;
import dev.lockstep.explorer.internal.jdk.ThreadModel;

/** One task waits on a condition that nobody signals, until an interrupt or its time ends that. */
final class LoneWaiterClient extends ConditionClient {
  static final String INTERRUPTED = "interrupted ";
  static final String TIMED = "timed ";

  @Override
  public void run(int task) throws InterruptedException {
    ConditionCall call = any(Wiring.chosen());
    Steps.enter(LOCK);
    take(false);
    int way = Steps.choose(call.isIn(ConditionCall.TIMED_WAITS) ? 3 : 2);
    if (way == 0) {
      Steps.enter(INTERRUPTED + call.describe(Limit.CENTURY));
      awaitInterrupt(call);
    } else if (way == 1) {
      Limit limit = call.isIn(ConditionCall.TIMED_WAITS) ? Limit.any() : Limit.CENTURY;
      Steps.enter(call.describe(limit) + ", already interrupted");
      begin(INTERRUPTED_BEFORE);
      Ending ending = await(call, limit);
      end(ending);
      LockPromise.TESTS_ON_ENTRY.require(
          ending == Ending.INTERRUPT, "The call returns, and does not throw");
    } else if (!has(Wiring.NO_TIMING)) {
      awaitTime(call, Limit.any());
    }
    releaseAll();
  }

  private void awaitInterrupt(ConditionCall call) throws InterruptedException {
    begin(ThreadModel.WILL_BE_INTERRUPTED);
    Ending ending = await(call, Limit.CENTURY);
    // A spurious wake-up may have come just before the interrupt.
    if (ending != Ending.INTERRUPT && ThreadModel.hasInterrupt()) {
      ending = await(call, Limit.CENTURY);
      LockPromise.OBEYS_INTERRUPT.require(
          ending == Ending.INTERRUPT, "The call returns twice with the status set");
    }
    end(ending);
  }

  private void awaitTime(ConditionCall call, Limit limit) throws InterruptedException {
    begin(ThreadModel.NO_INTERRUPT);
    if (!limit.runsOut()) {
      Steps.enter(call.describe(limit));
      Ending ending = await(call, limit);
      end(ending);
      LockPromise.HONOURS_TIME.require(
          ending != Ending.FAILURE, "The call says that its time is over, long before it is");
      return;
    }
    Steps.enter(TIMED + call.describe(limit));
    Stopwatch stopwatch = Stopwatch.start(LockPromise.HONOURS_TIME.property, limit.nanos());
    Ending ending = await(call, limit);
    stopwatch.stop();
    end(ending);
    if (ending == Ending.FAILURE ? stopwatch.isEarly() : stopwatch.isLate()) {
      LockPromise.HONOURS_TIME.require(
          false,
          "The call says that its time is "
              + (ending == Ending.FAILURE ? "over, " : "not over, ")
              + stopwatch.reading());
    }
  }
}
