package dev.lockstep.suite.internal.osq;

import dev.lockstep.explorer.Steps;

/** A holder may keep the lock for ever, and the scheduler decides when a waiter gives up. */
final class OsqYielding extends OsqClient {
  @Override
  protected void endCriticalSection() {
    Steps.rest();
  }
}
