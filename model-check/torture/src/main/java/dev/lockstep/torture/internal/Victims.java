package dev.lockstep.torture.internal;

import dev.lockstep.locks.BitSpinLock;
import dev.lockstep.locks.CountingSemaphore;
import dev.lockstep.locks.HwSpinLock;
import dev.lockstep.locks.HwSpinLocks;
import dev.lockstep.locks.Lockdep;
import dev.lockstep.locks.Mutex;
import dev.lockstep.locks.OptimisticSpinQueue;
import dev.lockstep.locks.PerCpuRwSemaphore;
import dev.lockstep.locks.PiMutex;
import dev.lockstep.locks.QRwLock;
import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.RtMutex;
import dev.lockstep.locks.RtRwSemaphore;
import dev.lockstep.locks.RtSpinLock;
import dev.lockstep.locks.RwSemaphore;
import dev.lockstep.locks.SeqLock;
import dev.lockstep.locks.SharedMemoryLocks;
import dev.lockstep.locks.WwClass;
import dev.lockstep.locks.WwClass.Policy;
import dev.lockstep.locks.WwMutex.Base;
import dev.lockstep.locks.XaddRwSemaphore;
import dev.lockstep.project.internal.BadInputException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Makes the lock for each primitive, and the broken ones that a torture has to catch. */
public final class Victims {
  /** How a lock is broken on purpose. */
  public enum Fault {
    /** Now and then it lets a thread in that has not got it. */
    EXCLUSION,
    /** Now and then an unlock does nothing. */
    HANG,
    /** A thread starts by taking two locks in the wrong order. */
    ORDER
  }

  private static final int RARITY = 1000;

  private Victims() {}

  /** Whether the primitive has a side for readers. */
  public static boolean hasReaders(String primitive) {
    return List.of("rwsem", "rwsem_xadd", "qrwlock", "seqlock", "rt_rwsem", "percpu_rwsem", "srcu")
        .contains(primitive);
  }

  static List<Victim> of(Settings settings) {
    // What the locks of one run share: the bits of one word, or a class.
    AtomicLong word = new AtomicLong();
    WwClass family = new WwClass(settings.waitDie() ? Policy.WAIT_DIE : Policy.WOUND_WAIT);
    Fault fault = settings.fault();
    return IntStream.rangeClosed(1, settings.nested())
        .mapToObj(index -> of(settings.primitive(), index, word, family))
        .map(
            each ->
                fault == null || fault == Fault.ORDER
                    ? each
                    : new Victim(each.name, broken(each.writeLock, fault)))
        .toList();
  }

  /** They are made in one place, and nested in a fixed order. So each needs a class of its own. */
  private static <T> T named(T lock, String name) {
    Lockdep.setName(lock, name);
    return lock;
  }

  private static Victim of(String primitive, int index, AtomicLong word, WwClass family) {
    String name = primitive + " " + index;
    return switch (primitive) {
      case "qspinlock" -> new Victim(name, named(new QSpinLock(), name));
      case "osq" -> new Victim(name, spinQueue());
      case "mutex", "lockdep" -> new Victim(name, named(new Mutex(), name));
      case "rwsem" -> Victim.shared(name, named(new RwSemaphore(), name));
      case "rt_mutex" -> new Victim(name, named(new RtMutex(), name));
      case "futex" -> new Victim(name, named(new PiMutex(), name));
      case "semaphore" -> new Victim(name, new OnePermit(new CountingSemaphore(1)));
      case "bit_spinlock" -> new Victim(name, named(new BitSpinLock(word, index), name));
      case "qrwlock" -> Victim.queued(name, named(new QRwLock(), name));
      case "seqlock" -> Victim.sequenced(name, named(new SeqLock(), name));
      case "rwsem_xadd" -> Victim.shared(name, named(new XaddRwSemaphore(), name));
      case "ww_mutex" ->
          Victim.transacted(name, family, index % 2 == 1 ? Base.MUTEX : Base.RT_MUTEX);
      case "rt_spinlock" -> new Victim(name, named(new RtSpinLock(), name));
      case "rt_rwsem" -> Victim.shared(name, named(new RtRwSemaphore(), name));
      case "percpu_rwsem" -> Victim.shared(name, named(new PerCpuRwSemaphore(), name));
      case "srcu" -> Victim.shared(name, new SrcuExclusion(name));
      case "hwspinlock" -> new Victim(name, twoProcessors());
      default -> throw new BadInputException("there is no torture for " + primitive);
    };
  }

  /** Threads belong to one of two processors, by their ids, which share only some memory. */
  private static Lock twoProcessors() {
    ByteBuffer memory = ByteBuffer.allocateDirect(Integer.BYTES);
    Lock[] sides = new Lock[2];
    for (int processor = 1; processor <= sides.length; processor++) {
      HwSpinLocks locks = new HwSpinLocks();
      locks.register(new SharedMemoryLocks(memory, processor), 0);
      sides[processor - 1] = locks.request().orElseThrow().in(HwSpinLock.Mode.PLAIN);
    }
    Supplier<Lock> mine = () -> sides[(int) (Thread.currentThread().getId() % sides.length)];
    return new Polled(() -> mine.get().tryLock(), () -> mine.get().unlock());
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
}
