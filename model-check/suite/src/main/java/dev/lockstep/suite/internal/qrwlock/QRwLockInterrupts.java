package dev.lockstep.suite.internal.qrwlock;

import dev.lockstep.explorer.Cpus;
import dev.lockstep.explorer.Steps;
import dev.lockstep.locks.QRwLock;
import dev.lockstep.locks.internal.rwsem.Holds;
import dev.lockstep.suite.internal.LockCalls;
import dev.lockstep.suite.internal.SchedulerModel;
import dev.lockstep.suite.internal.machine.InterruptClient;
import java.util.concurrent.locks.Lock;

/** A handler reads. So writers turn interrupts off, and readers only preemption. */
class QRwLockInterrupts extends InterruptClient {
  final QRwLock lock = new QRwLock();

  QRwLockInterrupts() {
    SchedulerModel.give(Holds::ofTask);
  }

  @Override
  protected final void inTask() {
    if (Steps.choose(2) == 0) {
      Cpus.disablePreemption();
      read(LockCalls.READ, lock.readLock());
      Cpus.enablePreemption();
    } else {
      Cpus.disableInterrupts(writersMask());
      LockCalls.WRITE.lock(lock.writeLock());
      use(lock.writeLock(), "writing", false);
      Cpus.enableInterrupts(writersMask());
    }
  }

  int writersMask() {
    return Cpus.HARD;
  }

  @Override
  protected void inHandler() {
    read(LockCalls.URGENT_READ, lock.urgentReadLock());
  }

  final void read(LockCalls calls, Lock side) {
    calls.lock(side);
    use(side, "reading", true);
  }
}
