package dev.lockstep.suite.internal.percpu_rwsem;

import dev.lockstep.explorer.Steps;
import dev.lockstep.locks.PerCpuRwSemaphore;
import dev.lockstep.suite.internal.SharedClient;
import dev.lockstep.suite.internal.SharedNesting;
import dev.lockstep.suite.internal.scheduler.Keepers;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;

/** The workloads, with the phases of {@code SharedLock}. */
final class PerCpuClients {
  private PerCpuClients() {}

  /** Each task makes any of the eight calls. */
  static class AnyCall extends SharedClient<PerCpuRwSemaphore> {
    AnyCall() {
      super(new PerCpuRwSemaphore(), Role.ANY);
    }
  }

  /** Each task reads or writes, with signals and time-outs. */
  static final class Timed extends SharedClient<PerCpuRwSemaphore> {
    Timed() {
      super(new PerCpuRwSemaphore(), Role.TIMED);
    }
  }

  static final class Nesting extends SharedNesting {
    Nesting() {
      super(PerCpuRwSemaphore::new);
    }
  }

  static final class Keeping extends Keepers {
    private final ReadWriteLock lock = new PerCpuRwSemaphore();

    @Override
    protected Lock anySide() {
      return Steps.choose(2) == 0 ? lock.readLock() : lock.writeLock();
    }
  }
}
