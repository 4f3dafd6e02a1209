package dev.lockstep.suite.internal.hwspinlock;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.HwLockDevice;
import dev.lockstep.locks.HwSpinLock;
import dev.lockstep.locks.HwSpinLocks;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.SchedulerModel;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Tasks request, free, register and unregister in any order. No lock is given out twice, and a
 * device is taken away only while none of its locks is.
 */
final class RegistryClient implements Workload {
  private static final int FIRST_ID = 5;

  private final HwSpinLocks locks = new HwSpinLocks();
  private final HwLockDevice fixed = new BankModel(new AtomicInteger(), HwClient.LOCAL, 1);
  private final HwLockDevice removable = new BankModel(new AtomicInteger(), HwClient.LOCAL, 1);

  /** A bit for each id that a task has been given. */
  @Unwatched private int given;

  RegistryClient() {
    SchedulerModel.setUp();
    locks.register(fixed, FIRST_ID);
  }

  @Override
  public void run(int task) {
    while (true) {
      Steps.idle();
      Steps.enter("calls");
      try {
        switch (Steps.choose(4)) {
          case 0 -> locks.request().ifPresent(this::use);
          case 1 -> locks.request(FIRST_ID + Steps.choose(2)).ifPresent(this::use);
          case 2 -> locks.register(removable, FIRST_ID + 1);
          default -> locks.unregister(removable);
        }
      } catch (IllegalArgumentException | IllegalStateException refused) {
        // Each may rightly meet the device in the wrong state. HwMisuse has the exact cases.
      }
    }
  }

  private void use(HwSpinLock lock) {
    int bit = 1 << lock.id();
    Misuse.require((given & bit) == 0, "a lock has been given out twice");
    given |= bit;
    Steps.pause("the lock is in use");
    given &= ~bit;
    lock.close();
    lock.close();
  }
}
