package dev.lockstep.suite.internal.own;

import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import java.util.concurrent.locks.Condition;
import org.jspecify.annotations.Nullable;

/**
 * Two tasks wait, each on a condition of its own. The third signals one of them, which then signals
 * the other. A signal that goes to the wrong condition's waiter is lost.
 */
final class TwoConditionsClient extends ConditionClient {
  /** A waiter's condition, and whether it may go on. */
  private static final class Gate {
    @Unwatched @Nullable Condition condition;
    @Unwatched boolean open;
  }

  private final Gate[] gates = {new Gate(), new Gate()};

  @Override
  public void run(int task) throws InterruptedException {
    startWhen(() -> task == 0 || gates[task - 1].condition != null);
    Steps.enter(LOCK);
    take(false);
    if (task < gates.length) {
      pass(gates[task], task == 0 ? condition() : side(false).newCondition());
    }
    Gate next = gates[task < gates.length ? 1 - task : Steps.choose(gates.length)];
    if (!next.open) {
      next.open = true;
      ConditionCall signal =
          any(Integer.lowestOneBit(Wiring.conditionCalls() & ConditionCall.SIGNALS));
      Steps.enter(signal.signature);
      signal.make(requireNonNull(next.condition), Limit.ZERO);
    }
    releaseAll();
  }

  private void pass(Gate gate, Condition own) throws InterruptedException {
    ConditionCall call = plainestWait();
    gate.condition = own;
    Steps.enter(call.describe(Limit.CENTURY));
    begin(UNDISTURBED);
    while (!gate.open) {
      await(own, call, Limit.CENTURY);
    }
    end(Ending.SUCCESS);
  }
}
