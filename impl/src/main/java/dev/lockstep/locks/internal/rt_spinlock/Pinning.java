package dev.lockstep.locks.internal.rt_spinlock;

import dev.lockstep.locks.internal.holders.RwCore;
import dev.lockstep.locks.internal.rt_rwsem.RwBase;
import dev.lockstep.locks.internal.scheduler.Preemption;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;

/** Keeps each holder of a read-write lock on its CPU. */
public final class Pinning implements RwCore {
  private final RwBase base;

  public Pinning(RwBase base) {
    this.base = base;
  }

  @Override
  public boolean tryRead() {
    return pinIf(base.tryRead());
  }

  @Override
  public boolean read(Task self, WaitMode mode, long deadline) {
    return pinIf(base.read(self, mode, deadline));
  }

  @Override
  public void endRead() {
    Preemption.enableMigration();
    base.endRead();
  }

  @Override
  public boolean tryWrite(Task self) {
    return pinIf(base.tryWrite(self));
  }

  @Override
  public boolean write(Task self, WaitMode mode, long deadline) {
    return pinIf(base.write(self, mode, deadline));
  }

  @Override
  public void endWrite() {
    Preemption.enableMigration();
    base.endWrite();
  }

  /** Code under a spinlock may rely on staying on its CPU. */
  public static boolean pinIf(boolean taken) {
    if (taken) {
      Preemption.disableMigration();
    }
    return taken;
  }
}
