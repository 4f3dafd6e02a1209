package dev.lockstep.torture.internal;

import dev.lockstep.locks.Mutex;
import dev.lockstep.locks.OptimisticSpinQueue;
import dev.lockstep.locks.PiMutex;
import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.RtMutex;
import dev.lockstep.locks.RwSemaphore;
import dev.lockstep.project.internal.BadInputException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Makes the lock for each primitive, and the broken ones that a torture has to catch. */
public final class Victims {
  /** How a lock is broken on purpose. */
  public enum Fault {
    /** Now and then it lets a thread in that has not got it. */
    EXCLUSION,
    /** Now and then an unlock does nothing. */
    HANG
  }

  private static final int RARITY = 1000;

  private Victims() {}

  static Victim of(String primitive, int index, @Nullable Fault fault) {
    String name = primitive + " " + index;
    if (primitive.equals("rwsem") && fault == null) {
      RwSemaphore semaphore = new RwSemaphore();
      return new Victim(name, semaphore.writeLock(), semaphore.readLock());
    }
    Lock lock =
        switch (primitive) {
          case "qspinlock" -> new QSpinLock();
          case "osq" -> spinQueue();
          case "mutex" -> new Mutex();
          case "rwsem" -> new RwSemaphore().writeLock();
          case "rt_mutex" -> new RtMutex();
          case "futex" -> new PiMutex();
          default -> throw new BadInputException("there is no torture for " + primitive);
        };
    return new Victim(name, fault == null ? lock : broken(lock, fault), null);
  }

  private static Lock spinQueue() {
    OptimisticSpinQueue queue = new OptimisticSpinQueue();
    return new Polled(queue::lock, queue::unlock);
  }

  private static Lock broken(Lock lock, Fault fault) {
    ThreadLocal<Boolean> real = new ThreadLocal<>();
    BooleanSupplier rarely = () -> ThreadLocalRandom.current().nextInt(RARITY) == 0;
    return new Polled(
        () -> {
          real.set(lock.tryLock());
          return real.get() || (fault == Fault.EXCLUSION && rarely.getAsBoolean());
        },
        () -> {
          if (real.get() && !(fault == Fault.HANG && rarely.getAsBoolean())) {
            lock.unlock();
          }
        });
  }

  /** A lock out of an attempt that may fail. */
  private record Polled(BooleanSupplier attempt, Runnable release) implements Lock {
    @Override
    public void lock() {
      while (!tryLock()) {
        LockSupport.parkNanos(1);
      }
    }

    @Override
    public void lockInterruptibly() throws InterruptedException {
      boolean unused = tryLock(Long.MAX_VALUE, TimeUnit.NANOSECONDS);
    }

    @Override
    public boolean tryLock() {
      return attempt.getAsBoolean();
    }

    @Override
    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
      for (long start = System.nanoTime(); !tryLock(); LockSupport.parkNanos(1)) {
        if (Thread.interrupted()) {
          throw new InterruptedException();
        }
        if (System.nanoTime() - start >= unit.toNanos(time)) {
          return false;
        }
      }
      return true;
    }

    @Override
    public void unlock() {
      release.run();
    }

    @Override
    public Condition newCondition() {
      throw new UnsupportedOperationException();
    }
  }
}
