package dev.lockstep.suite.internal.osq;

import dev.lockstep.explorer.Steps;
import dev.lockstep.locks.OptimisticSpinQueue;
import dev.lockstep.suite.internal.ExclusiveClient;

/** Each task queues again and again, and may give up at any time while it waits. */
class OsqClient extends ExclusiveClient {
  final OptimisticSpinQueue lock = new OptimisticSpinQueue();

  @Override
  protected boolean acquire() {
    Steps.enter("try");
    return lock.lock();
  }

  @Override
  protected void release() {
    lock.unlock();
  }
}
