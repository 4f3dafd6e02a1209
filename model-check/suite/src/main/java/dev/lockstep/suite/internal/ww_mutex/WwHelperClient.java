package dev.lockstep.suite.internal.ww_mutex;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.WwClass;
import dev.lockstep.locks.WwMutex;
import dev.lockstep.locks.WwTransaction;
import dev.lockstep.suite.internal.SchedulerModel;

/**
 * Each task runs a transaction through {@link WwClass#run}, on two locks in either order. So they
 * exclude each other, and the phases are those of {@code ExclusiveLock}.
 */
final class WwHelperClient implements Workload {
  private final WwClass family = WwCast.newClass();
  private final WwMutex[] locks = WwCast.newLocks(family);
  int data;

  @Override
  public void run(int task) {
    while (true) {
      Steps.idle();
      Steps.enter("lock");
      int first = Steps.choose(2);
      family.run(transaction -> body(transaction, first));
      SchedulerModel.endCall(false);
    }
  }

  /** A careless body may swallow the back-off and return, or wrap it. */
  private void body(WwTransaction transaction, int first) {
    try {
      transaction.lock(locks[first]);
      transaction.lock(locks[1 - first]);
      transaction.lock(locks[first]);
    } catch (RuntimeException e) {
      if (Steps.choose(2) == 0) {
        return;
      }
      throw new IllegalStateException(e);
    }
    Steps.enter("held");
    data = 0;
    Steps.pause("end of critical section");
    Steps.enter("unlock");
  }
}
