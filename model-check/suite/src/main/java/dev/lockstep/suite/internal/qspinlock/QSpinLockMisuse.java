package dev.lockstep.suite.internal.qspinlock;

import dev.lockstep.explorer.Steps;
import dev.lockstep.suite.internal.Misuse;

/** Adds the calls that have to be refused. The specs see to it that they change nothing. */
final class QSpinLockMisuse extends QSpinLockClient {
  @Override
  protected boolean acquire() {
    switch (Steps.choose(3)) {
      case 0 -> Misuse.expect(IllegalMonitorStateException.class, lock::unlock);
      case 1 -> Misuse.expect(UnsupportedOperationException.class, lock::newCondition);
      default -> {
        return super.acquire();
      }
    }
    return false;
  }

  @Override
  protected void endCriticalSection() {
    Misuse.expect(IllegalMonitorStateException.class, lock::lock);
    Misuse.expect(IllegalMonitorStateException.class, lock::lockInterruptibly);
    super.endCriticalSection();
  }
}
