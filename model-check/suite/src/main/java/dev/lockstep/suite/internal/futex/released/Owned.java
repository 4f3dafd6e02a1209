package dev.lockstep.suite.internal.futex.released;

import dev.lockstep.suite.internal.futex.PiClient;

/** t1 takes the lock before the others begin. */
abstract class Owned extends PiClient {
  protected Owned() {
    super(1);
    direct();
  }

  @Override
  protected final void play(int task) {
    if (task == 0) {
      acquireFast(A);
      cue();
      owner();
    } else {
      awaitCues(1);
      other(task);
    }
  }

  protected abstract void owner();

  protected abstract void other(int task);
}
