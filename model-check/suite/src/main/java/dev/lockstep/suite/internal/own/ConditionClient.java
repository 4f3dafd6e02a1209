package dev.lockstep.suite.internal.own;

import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.internal.jdk.ThreadModel;
import java.util.concurrent.locks.Condition;
import org.jspecify.annotations.Nullable;

/** What the workloads of a condition share. It belongs to the write lock. */
@SuppressWarnings("EnumOrdinal") // The explorer and the code that it runs exchange only numbers.
abstract class ConditionClient extends CountingClient {
  private static final ConditionCall[] CALLS = ConditionCall.values();

  @Unwatched private @Nullable Condition condition;

  @Override
  final LockPromise exclusion() {
    return LockPromise.AWAIT_RETAKES;
  }

  static ConditionCall any(int calls) {
    return CALLS[chooseBit(calls & Wiring.conditionCalls())];
  }

  static ConditionCall plainestWait() {
    return any(Integer.lowestOneBit(Wiring.conditionCalls() & ConditionCall.WAITS));
  }

  /** For a holder. The first one makes it. */
  final Condition condition() {
    if (condition == null) {
      condition = side(false).newCondition();
      exclusion()
          .require(
              condition != null,
              "newCondition() returns null, and does not say that it is unsupported");
    }
    return requireNonNull(condition);
  }

  final Ending await(ConditionCall call, Limit limit) throws InterruptedException {
    return await(condition(), call, limit);
  }

  /** Waits once, between {@link #begin} and {@link #end}. A time-out is a failure. */
  final Ending await(Condition awaited, ConditionCall call, Limit limit)
      throws InterruptedException {
    int times = holds[Steps.task()].writes;
    count(false, -times);
    Ending ending;
    try {
      ending = call.make(awaited, limit) ? Ending.SUCCESS : Ending.FAILURE;
    } catch (InterruptedException e) {
      if (call == ConditionCall.UNINTERRUPTIBLE) {
        throw e;
      }
      ending = Ending.INTERRUPT;
    }
    count(false, times);
    return ending;
  }

  final void releaseAll() {
    Steps.enter("unlock");
    try {
      while (holds[Steps.task()].writes > 0) {
        release(false);
      }
    } catch (IllegalMonitorStateException e) {
      exclusion().require(false, "unlock() throws IllegalMonitorStateException after the wait");
    }
  }

  /** One task makes one call, to see whether it is supported. */
  static final class Probing extends ConditionClient {
    @Override
    public void run(int task) throws InterruptedException {
      take(false);
      begin(ThreadModel.MAY_BE_INTERRUPTED);
      await(any(Wiring.chosen()), Limit.SECONDS);
      Steps.enter(Probe.RETURNED);
    }
  }
}
