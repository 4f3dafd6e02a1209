package dev.lockstep.locks;
import dev.lockstep.locks.internal.holders.RwCore;
import dev.lockstep.locks.internal.rt_mutex.RtKind;
import java.util.concurrent.locks.Lock;
import dev.lockstep.locks.internal.scheduler.Preemption;
import java.util.concurrent.locks.ReadWriteLock;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.rt_rwsem.RwBase;
import dev.lockstep.locks.internal.holders.RwSides;
import dev.lockstep.locks.internal.scheduler.WaitMode;

/**
 * Linux's {@code rwlock_t} under PREEMPT_RT. It is to {@link RtRwSemaphore} what {@link RtSpinLock}
 * is to {@link RtMutex}: a wait keeps the thread's other wake-ups, and equals that are not
 * real-time may overtake each other. It cannot be downgraded.
 *
 * <p>The algorithm is by Thomas Gleixner.
 */
public final class RtRwLock implements ReadWriteLock {
  private final RwSides sides =
      new RwSides(new Pinning(new RwBase(this, RtKind.SPINLOCK, DeadlockException::new)));

  /** Creates a lock that is free. */
  public RtRwLock() {}

  @Override
  public Lock readLock() {
    return sides.read;
  }

  @Override
  public Lock writeLock() {
    return sides.write;
  }

  /** Keeps each holder on its CPU. */
  private static final class Pinning implements RwCore {
    private final RwBase base;

    Pinning(RwBase base) {
      this.base = base;
    }

    @Override
    public boolean tryRead() {
      return RtSpinLock.pinIf(base.tryRead());
    }

    @Override
    public boolean read(Task self, WaitMode mode, long deadline) {
      return RtSpinLock.pinIf(base.read(self, mode, deadline));
    }

    @Override
    public void endRead() {
      Preemption.enableMigration();
      base.endRead();
    }

    @Override
    public boolean tryWrite(Task self) {
      return RtSpinLock.pinIf(base.tryWrite(self));
    }

    @Override
    public boolean write(Task self, WaitMode mode, long deadline) {
      return RtSpinLock.pinIf(base.write(self, mode, deadline));
    }

    @Override
    public void endWrite() {
      Preemption.enableMigration();
      base.endWrite();
    }
  }
}
