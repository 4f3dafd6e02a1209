package dev.lockstep.torture.internal;

import dev.lockstep.locks.BitSpinLock;
import dev.lockstep.locks.CountingSemaphore;
import dev.lockstep.locks.Mutex;
import dev.lockstep.locks.OptimisticSpinQueue;
import dev.lockstep.locks.PiMutex;
import dev.lockstep.locks.QRwLock;
import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.RtMutex;
import dev.lockstep.locks.RwSemaphore;
import dev.lockstep.locks.SeqLock;
import dev.lockstep.locks.WwClass;
import dev.lockstep.locks.WwClass.Policy;
import dev.lockstep.locks.WwMutex.Base;
import dev.lockstep.locks.XaddRwSemaphore;
import dev.lockstep.project.internal.BadInputException;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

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

  /** Whether the primitive has a side for readers. */
  public static boolean hasReaders(String primitive) {
    return List.of("rwsem", "rwsem_xadd", "qrwlock", "seqlock").contains(primitive);
  }

  static List<Victim> of(Settings settings) {
    // What the locks of one run share: the bits of one word, or a class.
    AtomicLong word = new AtomicLong();
    WwClass family = new WwClass(settings.waitDie() ? Policy.WAIT_DIE : Policy.WOUND_WAIT);
    Fault fault = settings.fault();
    return IntStream.rangeClosed(1, settings.nested())
        .mapToObj(index -> of(settings.primitive(), index, word, family))
        .map(each -> fault == null ? each : new Victim(each.name, broken(each.writeLock, fault)))
        .toList();
  }

  private static Victim of(String primitive, int index, AtomicLong word, WwClass family) {
    String name = primitive + " " + index;
    return switch (primitive) {
      case "qspinlock" -> new Victim(name, new QSpinLock());
      case "osq" -> new Victim(name, spinQueue());
      case "mutex" -> new Victim(name, new Mutex());
      case "rwsem" -> Victim.shared(name, new RwSemaphore());
      case "rt_mutex" -> new Victim(name, new RtMutex());
      case "futex" -> new Victim(name, new PiMutex());
      case "semaphore" -> new Victim(name, new OnePermit(new CountingSemaphore(1)));
      case "bit_spinlock" -> new Victim(name, new BitSpinLock(word, index));
      case "qrwlock" -> Victim.queued(name, new QRwLock());
      case "seqlock" -> Victim.sequenced(name, new SeqLock());
      case "rwsem_xadd" -> Victim.shared(name, new XaddRwSemaphore());
      case "ww_mutex" ->
          Victim.transacted(name, family, index % 2 == 1 ? Base.MUTEX : Base.RT_MUTEX);
      default -> throw new BadInputException("there is no torture for " + primitive);
    };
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

  /** A semaphore as a lock. */
  private record OnePermit(CountingSemaphore semaphore) implements Lock {
    @Override
    public boolean tryLock() {
      return semaphore.tryAcquire();
    }

    @Override
    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
      return semaphore.tryAcquire(time, unit);
    }

    @Override
    public Condition newCondition() {
      throw new UnsupportedOperationException();
    }

    @Override
    public void unlock() {
      semaphore.release();
    }

    @Override
    public void lock() {
      semaphore.acquireUninterruptibly();
    }

    @Override
    public void lockInterruptibly() throws InterruptedException {
      semaphore.acquire();
    }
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
