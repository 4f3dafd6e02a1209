package dev.lockstep.suite.internal;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.internal.rwsem.Holds;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.Supplier;

/** One task takes and releases three read-write locks in any order, and is told what it holds. */
public abstract class SharedNesting implements Workload {
  private static final int WRITING = -1;
  private static final int MOST_READS = 2;

  private final ReadWriteLock[] locks;

  /** For each, the number of read holds or {@link #WRITING}. */
  private final int[] held = new int[3];

  protected SharedNesting(Supplier<ReadWriteLock> maker) {
    locks = new ReadWriteLock[] {maker.get(), maker.get(), maker.get()};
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
  private static int call(ReadWriteLock lock, int held) {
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
