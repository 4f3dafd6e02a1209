package dev.lockstep.suite.internal.qspinlock;

import dev.lockstep.explorer.Cpus;
import dev.lockstep.locks.QSpinLock;
import dev.lockstep.suite.internal.LockCalls;
import dev.lockstep.suite.internal.machine.InterruptClient;

/** Tasks lock with interrupts off, as {@code spin_lock_irq} does, and a handler locks too. */
class QSpinLockInterrupts extends InterruptClient {
  private final QSpinLock lock = new QSpinLock();

  @Override
  protected void inTask() {
    Cpus.disableInterrupts(Cpus.HARD);
    inHandler();
    Cpus.enableInterrupts(Cpus.HARD);
  }

  @Override
  protected final void inHandler() {
    LockCalls.EXCLUSIVE.lock(lock);
    use(lock, "held", false);
  }
}
