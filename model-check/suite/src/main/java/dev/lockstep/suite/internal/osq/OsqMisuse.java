package dev.lockstep.suite.internal.osq;

import dev.lockstep.locks.OptimisticSpinQueue;
import dev.lockstep.suite.internal.Misuse;

/** Adds the calls that have to be refused. The specs see to it that they change nothing. */
final class OsqMisuse extends OsqClient {
  private final OptimisticSpinQueue other = new OptimisticSpinQueue();

  @Override
  protected boolean acquire() {
    Misuse.expect(IllegalMonitorStateException.class, lock::unlock);
    return super.acquire();
  }

  @Override
  protected void endCriticalSection() {
    Misuse.expect(IllegalMonitorStateException.class, lock::lock);
    Misuse.expect(IllegalMonitorStateException.class, other::lock);
    Misuse.expect(IllegalMonitorStateException.class, other::unlock);
    super.endCriticalSection();
  }
}
