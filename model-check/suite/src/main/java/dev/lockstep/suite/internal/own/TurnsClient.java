package dev.lockstep.suite.internal.own;

import dev.lockstep.explorer.Steps;

/** Each task locks one side, and unlocks it. */
final class TurnsClient extends CountingClient {
  @Override
  public void run(int task) throws InterruptedException {
    boolean reads = anySide();
    Steps.enter(LOCK);
    take(reads, ifAskedFor());
    Steps.enter("unlock");
    release(reads);
  }
}
