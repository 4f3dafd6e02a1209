package dev.lockstep.suite.internal.own;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.internal.jdk.ThreadModel;
import org.jspecify.annotations.Nullable;

/**
 * The last task makes something true and signals once. The others wait for that, and each has to
 * get through unless it gives up. One that takes a single signal passes it on, and one that throws
 * InterruptedException does not: the condition has to have given it to another.
 *
 * <p>Each task starts once the one before it is about to wait. Of two waiters, one may give up.
 */
final class SignalClient extends ConditionClient {
  @Unwatched private int arrived;
  @Unwatched private boolean someMayLeave;
  @Unwatched private @Nullable ConditionCall sent;

  @Override
  public void run(int task) throws InterruptedException {
    startWhen(() -> arrived == task);
    Steps.enter(LOCK);
    take(false);
    if (task == Steps.tasks() - 1) {
      sent = any(ConditionCall.SIGNALS);
      signal(sent);
    } else if (Steps.tasks() == 2) {
      if (has(Wiring.REENTRANT) && Steps.choose(2) == 1) {
        take(false);
      }
      ConditionCall call = any(Wiring.chosen());
      if (call.isIn(ConditionCall.TIMED_WAITS) && Steps.choose(2) == 1) {
        // With no other way out, even a wait that spins has to let the signaller in.
        waitForNews(call, Limit.CENTURY, UNDISTURBED);
      } else {
        waitForNews(call, Limit.SECONDS, ThreadModel.MAY_BE_INTERRUPTED);
      }
    } else if (!someMayLeave && (task == 1 || Steps.choose(2) == 1)) {
      someMayLeave = true;
      waitForNews(any(Wiring.chosen()), Limit.SECONDS, ThreadModel.MAY_BE_INTERRUPTED);
    } else {
      waitForNews(plainestWait(), Limit.CENTURY, UNDISTURBED);
    }
    releaseAll();
    ThreadModel.end();
  }

  private void signal(ConditionCall call) throws InterruptedException {
    Steps.enter(call.signature);
    call.make(condition(), Limit.ZERO);
  }

  private void waitForNews(ConditionCall call, Limit limit, int interrupt)
      throws InterruptedException {
    arrived++;
    Steps.enter(call.describe(limit));
    Ending ending = Ending.SUCCESS;
    begin(interrupt);
    while (sent == null && ending == Ending.SUCCESS) {
      ending = await(call, limit);
    }
    end(ending);
    if (sent == ConditionCall.SIGNAL && ending != Ending.INTERRUPT && Steps.tasks() > 2) {
      signal(sent);
    }
  }
}
