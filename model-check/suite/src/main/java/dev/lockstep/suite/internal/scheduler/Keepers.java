package dev.lockstep.suite.internal.scheduler;

import static dev.lockstep.suite.internal.Misuse.require;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/** Each task takes any of a sleeping lock's sides, and may keep it for ever. */
public abstract class Keepers implements Workload {
  /**
   * Stands in for {@code Permit}. A sleeper may stay asleep for good, which is no hang, or wake at
   * any time. So a waiter that never comes to sleep is a deadlock.
   */
  static final class RestingPermit {
    /** The package of the classes that a user knows. */
    private static final String LIBRARY = "dev.lockstep.locks";

    void give(Thread taker) {}

    boolean isGiven() {
      return false;
    }

    void take(@Nullable Object blocker, boolean timed, long deadline) {
      require(
          blocker != null && blocker.getClass().getPackageName().equals(LIBRARY),
          "a thread dump would not name the lock that a sleeper waits for");
      Steps.rest();
    }
  }

  protected abstract Lock anySide();

  @SuppressWarnings("LockNotBeforeTry") // The workload unlocks.
  protected void take(Lock side) throws InterruptedException {
    side.lock();
  }

  @Override
  public final void run(int task) throws InterruptedException {
    Lock side = anySide();
    Steps.enter("lock");
    take(side);
    Steps.enter("held");
    Steps.rest();
    Steps.enter("unlock");
    side.unlock();
  }
}
