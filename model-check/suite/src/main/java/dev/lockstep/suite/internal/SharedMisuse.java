package dev.lockstep.suite.internal;

import java.util.concurrent.locks.ReadWriteLock;

/** The calls that a read-write lock has to refuse, and reading again, which it has to allow. */
public final class SharedMisuse {
  private SharedMisuse() {}

  public static void whileIdle(ReadWriteLock lock) {
    Misuse.expect(UnsupportedOperationException.class, lock.readLock()::newCondition);
    Misuse.expect(IllegalMonitorStateException.class, lock.readLock()::unlock);
    Misuse.expect(IllegalMonitorStateException.class, lock.writeLock()::unlock);
  }

  public static void whileReading(ReadWriteLock lock) {
    Misuse.expect(IllegalMonitorStateException.class, lock.writeLock()::lock);
    lock.readLock().lock();
    try {
      if (!lock.readLock().tryLock() || lock.writeLock().tryLock()) {
        throw new AssertionError("a reader can read again, and cannot write");
      }
      lock.readLock().unlock();
    } finally {
      lock.readLock().unlock();
    }
  }

  public static void whileWriting(ReadWriteLock lock) {
    Misuse.expect(IllegalMonitorStateException.class, lock.writeLock()::lock);
    Misuse.expect(IllegalMonitorStateException.class, lock.readLock()::lock);
    Misuse.expect(IllegalMonitorStateException.class, lock.readLock()::unlock);
  }
}
