package dev.lockstep.suite.internal.qrwlock;

import dev.lockstep.explorer.Steps;
import dev.lockstep.locks.QRwLock;
import dev.lockstep.suite.internal.LockCalls;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.SharedClient;
import dev.lockstep.suite.internal.SharedMisuse;
import dev.lockstep.suite.internal.SharedNesting;
import dev.lockstep.suite.internal.scheduler.Keepers;
import java.util.concurrent.locks.Lock;

/** The workloads, with the phases of {@code SpinningSharedLock}. */
final class QRwLockClients {
  private QRwLockClients() {}

  /** Each task makes any of the nine calls. */
  static class AnyCall extends SharedClient<QRwLock> {
    AnyCall() {
      super(new QRwLock(), Role.ANY);
    }

    @Override
    protected boolean acquireRead(Role role) {
      return Steps.choose(2) == 0
          ? super.acquireRead(role)
          : LockCalls.URGENT_READ.lock(lock.urgentReadLock());
    }
  }

  /** The calls that have to be refused, and reading again, beside any other call. */
  static final class Misusing extends AnyCall {
    @Override
    public void run(int task) {
      SharedMisuse.whileIdle(lock);
      super.run(task);
    }

    @Override
    protected void endReading() {
      SharedMisuse.whileReading(lock);
      super.endReading();
    }

    @Override
    protected void endWriting() {
      SharedMisuse.whileWriting(lock);
      Misuse.expect(IllegalMonitorStateException.class, lock.urgentReadLock()::lock);
      Misuse.expect(IllegalMonitorStateException.class, lock.readLock()::lockInterruptibly);
      super.endWriting();
    }
  }

  static final class Nesting extends SharedNesting {
    Nesting() {
      super(QRwLock::new);
    }
  }

  static final class Keeping extends Keepers {
    private final QRwLock lock = new QRwLock();

    @Override
    protected Lock anySide() {
      return Steps.choose(2) == 0 ? lock.readLock() : lock.writeLock();
    }

    /** The interruptible call has a loop of its own. */
    @Override
    protected void take(Lock side) throws InterruptedException {
      if (Steps.choose(2) == 0) {
        super.take(side);
      } else {
        side.lockInterruptibly();
      }
    }
  }
}
