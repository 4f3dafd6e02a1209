package dev.lockstep.suite.internal.osq;

import dev.lockstep.locks.OptimisticSpinQueue;
import dev.lockstep.suite.internal.Misuse;

/** A holder is told that the queue is in use, and that another one is not. */
final class OsqQuery extends OsqClient {
  private final OptimisticSpinQueue other = new OptimisticSpinQueue();

  @Override
  protected void endCriticalSection() {
    Misuse.require(lock.isLocked() && !other.isLocked(), "isLocked has a wrong result");
  }
}
