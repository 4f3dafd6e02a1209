package dev.lockstep.bench.internal;

import dev.lockstep.locks.BitSpinLock;
import dev.lockstep.locks.Mutex;
import dev.lockstep.locks.PiMutex;
import dev.lockstep.locks.QRwLock;
import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.RtMutex;
import dev.lockstep.locks.RwSemaphore;
import dev.lockstep.locks.WwClass;
import dev.lockstep.locks.WwMutex;
import dev.lockstep.locks.XaddRwSemaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** The loads that JMH measures. Each runs in a JVM of its own, which so sees one class of lock. */
@State(Scope.Benchmark)
@SuppressWarnings("LockNotBeforeTry") // Nothing here throws.
public class LockLoads {
  /** The work between two critical sections, in JMH's tokens of a few cycles. */
  private static final int BETWEEN = 20;

  @Param("Mutex")
  public String name = "";

  /** The work within one. */
  @Param("5")
  public int section;

  private final Object monitor = new Object();
  private @Nullable Lock write;
  private @Nullable Lock read;
  private long data;

  /** A thread's count of its rounds. */
  @State(Scope.Thread)
  public static class Turn {
    int count;
  }

  @Setup
  public void makeTheLock() {
    ReadWriteLock shared =
        switch (name) {
          case "RwSemaphore" -> new RwSemaphore();
          case "XaddRwSemaphore" -> new XaddRwSemaphore();
          case "QRwLock" -> new QRwLock();
          case "ReentrantReadWriteLock" -> new ReentrantReadWriteLock();
          case "StampedLock" -> new StampedLock().asReadWriteLock();
          default -> null;
        };
    read = shared == null ? null : shared.readLock();
    write =
        shared != null
            ? shared.writeLock()
            : switch (name) {
              case "QSpinLock" -> new QSpinLock();
              case "Mutex" -> new Mutex();
              case "RtMutex" -> new RtMutex();
              case "PiMutex" -> new PiMutex();
              case "BitSpinLock" -> new BitSpinLock(new AtomicLong(), 0);
              case "WwMutex" -> new WwMutex(new WwClass(WwClass.Policy.WOUND_WAIT));
              case "ReentrantLock" -> new ReentrantLock();
              case "ReentrantLock fair" -> new ReentrantLock(true);
              case "synchronized" -> null;
              default -> throw new IllegalArgumentException(name);
            };
  }

  private long use(@Nullable Lock lock, boolean writes, int work) {
    if (lock == null) {
      synchronized (monitor) {
        return inside(writes, work);
      }
    }
    lock.lock();
    long seen = inside(writes, work);
    lock.unlock();
    return seen;
  }

  private long inside(boolean writes, int work) {
    if (work > 0) {
      Blackhole.consumeCPU(work);
    }
    return writes ? ++data : data;
  }

  @Benchmark
  public long bareWrite() {
    return use(write, true, 0);
  }

  @Benchmark
  public long bareRead() {
    return use(read, false, 0);
  }

  @Benchmark
  public long exclusive() {
    Blackhole.consumeCPU(BETWEEN);
    return use(write, true, section);
  }

  @Benchmark
  public long mostlyReads(Turn turn) {
    Blackhole.consumeCPU(BETWEEN);
    return ++turn.count % 10 == 0 ? use(write, true, section) : use(read, false, section);
  }
}
