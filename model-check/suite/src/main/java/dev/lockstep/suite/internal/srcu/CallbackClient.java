package dev.lockstep.suite.internal.srcu;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.Srcu;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.SchedulerModel;
import java.util.concurrent.RejectedExecutionException;

/**
 * Each task queues two callbacks and waits for them. They have to run once each, in order and one
 * at a time, on an executor that may refuse.
 */
final class CallbackClient implements Workload {
  private final Srcu srcu = new Srcu(this::execute);

  /** Callbacks that overlapped would race on it. */
  int ran;

  CallbackClient() {
    SchedulerModel.setUp();
  }

  /**
   * A refusal leaves a barrier to the next call that is accepted, which only a lone task is sure
   * of.
   */
  private void execute(Runnable work) {
    if (Steps.tasks() == 1 && Steps.mayHappen("the executor refuses")) {
      throw new RejectedExecutionException();
    }
    work.run();
  }

  @Override
  public void run(int task) {
    Misuse.expect(IllegalArgumentException.class, () -> srcu.readUnlock(2));
    int[] done = {0};
    for (int turn = 0; turn < 2; turn++) {
      int earlier = turn;
      try {
        srcu.call(
            () -> {
              Misuse.require(done[0]++ == earlier, "callbacks run out of order");
              ran++;
            });
      } catch (RejectedExecutionException expected) {
        // It stays queued.
      }
    }
    try {
      srcu.barrier();
      Misuse.require(done[0] == 2, "a barrier has passed a callback");
    } catch (RejectedExecutionException e) {
      Steps.enter("refused");
    }
  }
}
