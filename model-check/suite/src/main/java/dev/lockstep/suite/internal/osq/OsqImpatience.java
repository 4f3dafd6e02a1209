package dev.lockstep.suite.internal.osq;

import dev.lockstep.explorer.Steps;
import dev.lockstep.suite.internal.SchedulerModel;

/** Every waiter gives up, and a holder may keep the lock for ever: leaving must not wait for it. */
final class OsqImpatience extends OsqClient {
  OsqImpatience() {
    SchedulerModel.alwaysNeedResched();
  }

  @Override
  protected void endCriticalSection() {
    Steps.rest();
  }
}
