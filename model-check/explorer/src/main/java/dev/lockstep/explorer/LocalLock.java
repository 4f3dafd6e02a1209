package dev.lockstep.explorer;

import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;

/**
 * For a workload on a {@link Machine}: Linux's {@code local_lock}, which guards {@link PerCpu}
 * data. It keeps out what else runs on the holder's CPU, and no other CPU.
 */
public abstract class LocalLock {
  private LocalLock() {}

  /** Takes it on the running task's CPU. */
  public abstract void lock();

  /** Releases it. */
  public abstract void unlock();

  /** Returns one that turns preemption off. It does not keep interrupts out. */
  public static LocalLock againstTasks() {
    return of(Cpus::disablePreemption, Cpus::enablePreemption);
  }

  /** Returns one that turns interrupts off, as {@code local_lock_irq} does. */
  public static LocalLock againstInterrupts() {
    return of(() -> Cpus.disableInterrupts(Cpus.HARD), () -> Cpus.enableInterrupts(Cpus.HARD));
  }

  /**
   * Returns PREEMPT_RT's kind: it turns migration off, and takes a lock that each CPU has. Its
   * holder can be preempted.
   */
  public static LocalLock sleeping(Supplier<? extends Lock> maker) {
    PerCpu<Lock> locks = new PerCpu<>(maker::get);
    return of(
        () -> {
          Cpus.disableMigration();
          locks.get().lock();
        },
        () -> {
          locks.get().unlock();
          Cpus.enableMigration();
        });
  }

  private static LocalLock of(Runnable take, Runnable release) {
    return new LocalLock() {
      @Override
      public void lock() {
        take.run();
      }

      @Override
      public void unlock() {
        release.run();
      }
    };
  }
}
