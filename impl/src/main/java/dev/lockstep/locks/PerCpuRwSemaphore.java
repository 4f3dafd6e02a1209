package dev.lockstep.locks;

import dev.lockstep.locks.internal.holders.RwSides;
import dev.lockstep.locks.internal.percpu_rwsem.PerCpuCore;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;

/**
 * Linux's per-CPU reader-writer semaphore, for data that is read all the time and written almost
 * never. While no writer is about, readers on different processors write to no common cache line. A
 * writer pays for that, by visiting each processor's slot three times.
 *
 * <pre>{@code
 * ReadWriteLock frozen = new PerCpuRwSemaphore();
 *
 * frozen.readLock().lock();             // every request
 * try {
 *   serve();
 * } finally {
 *   frozen.readLock().unlock();
 * }
 * }</pre>
 *
 * <p>A writer keeps new readers out while it waits for the present ones. Those whom it turns away
 * are served in order, but <b>two running writers can overtake them for ever</b>. It takes some
 * hundred bytes for each processor.
 *
 * <p>Its calls, what they refuse and their memory effects are those of {@link RwSemaphore}, except
 * that it cannot be downgraded.
 *
 * <p>The algorithm is by Oleg Nesterov and Peter Zijlstra, after Mikulas Patocka.
 */
public final class PerCpuRwSemaphore implements ReadWriteLock {
  private final RwSides sides = new RwSides(new PerCpuCore(this));

  /** Creates a semaphore that is free. */
  public PerCpuRwSemaphore() {}

  @Override
  public Lock readLock() {
    return sides.read;
  }

  @Override
  public Lock writeLock() {
    return sides.write;
  }
}
