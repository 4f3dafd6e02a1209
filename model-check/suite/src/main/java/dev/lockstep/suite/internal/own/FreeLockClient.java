package dev.lockstep.suite.internal.own;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.internal.jdk.ThreadModel;

/** One task makes a call that could give up, on a lock that is free. */
final class FreeLockClient extends CountingClient {
  @Override
  public void run(int task) throws InterruptedException {
    int bit = chooseBit(Wiring.chosen());
    Limit limit = callAt(bit) == Call.TIMED ? Limit.any() : Limit.SECONDS;
    boolean interrupted = Steps.choose(2) == 1;
    Steps.enter(callAt(bit).describe(limit) + (interrupted ? ", already interrupted" : ""));
    Ending ending = call(bit, limit, interrupted ? INTERRUPTED_BEFORE : ThreadModel.NO_INTERRUPT);
    if (interrupted) {
      LockPromise.TESTS_ON_ENTRY.require(
          ending == Ending.INTERRUPT, "The call returns, and does not throw");
    } else {
      LockPromise.TAKES_FREE_LOCK.require(
          ending != Ending.FAILURE, "The call returns false, and nobody holds the lock");
    }
    if (ending != Ending.SUCCESS) {
      Steps.enter(LOCK);
      take(readsAt(bit));
    }
    Steps.enter("unlock");
    release(readsAt(bit));
  }
}
