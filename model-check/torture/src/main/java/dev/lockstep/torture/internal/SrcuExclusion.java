package dev.lockstep.torture.internal;

import dev.lockstep.locks.Lockdep;
import dev.lockstep.locks.Srcu;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;

/**
 * Tortures {@link Srcu} as a read-write lock. A writer turns new readers away, and then waits for a
 * grace period, by either call. So it meets a reader only if that period was too short.
 */
final class SrcuExclusion implements ReadWriteLock {
  private final Srcu srcu = new Srcu();
  private final AtomicBoolean closed = new AtomicBoolean();
  private final ThreadLocal<Integer> index = new ThreadLocal<>();
  private final Lock readLock = new Polled(this::tryRead, () -> srcu.readUnlock(index.get()));
  private final Lock writeLock = new Polled(this::tryWrite, () -> closed.set(false));

  SrcuExclusion(String name) {
    Lockdep.setName(srcu, name);
  }

  private boolean tryRead() {
    int taken = srcu.readLock();
    if (closed.getAcquire()) {
      srcu.readUnlock(taken);
      return false;
    }
    index.set(taken);
    return true;
  }

  private boolean tryWrite() {
    if (!closed.compareAndSet(false, true)) {
      return false;
    }
    if (ThreadLocalRandom.current().nextInt(8) == 0) {
      srcu.barrier();
    } else {
      srcu.synchronize();
    }
    return true;
  }

  @Override
  public Lock readLock() {
    return readLock;
  }

  @Override
  public Lock writeLock() {
    return writeLock;
  }
}
