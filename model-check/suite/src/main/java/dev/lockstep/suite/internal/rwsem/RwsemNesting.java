package dev.lockstep.suite.internal.rwsem;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.RwSemaphore;
import dev.lockstep.locks.internal.rwsem.Holds;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.SchedulerModel;
import java.util.concurrent.locks.Lock;

/** One task takes and releases three semaphores in any order, and is told what it holds. */
final class RwsemNesting implements Workload {
  private static final int WRITING = -1;
  private static final int MOST_READS = 2;

  private final RwSemaphore[] locks = {new RwSemaphore(), new RwSemaphore(), new RwSemaphore()};

  /** For each, the number of read holds or {@link #WRITING}. */
  private final int[] held = new int[locks.length];

  RwsemNesting() {
    SchedulerModel.setUp();
    SchedulerModel.give(Holds::ofTask);
  }

  @Override
  public void run(int task) {
    while (true) {
      Steps.idle();
      Steps.enter("calls");
      int index = Steps.choose(locks.length);
      held[index] = call(locks[index], held[index]);
    }
  }

  /** Makes any call, and returns what is held after it. */
  private static int call(RwSemaphore lock, int held) {
    return switch (Steps.choose(4)) {
      case 0 -> tries(lock.writeLock(), held == 0) ? WRITING : held;
      case 1 -> held < MOST_READS && tries(lock.readLock(), held >= 0) ? held + 1 : held;
      case 2 -> unlocks(lock.writeLock(), held == WRITING) ? 0 : held;
      default -> unlocks(lock.readLock(), held > 0) ? held - 1 : held;
    };
  }

  private static boolean tries(Lock side, boolean allowed) {
    Misuse.require(side.tryLock() == allowed, "a try has a wrong result");
    return allowed;
  }

  private static boolean unlocks(Lock side, boolean allowed) {
    if (allowed) {
      side.unlock();
    } else {
      Misuse.expect(IllegalMonitorStateException.class, side::unlock);
    }
    return allowed;
  }
}
