package dev.lockstep.bench.internal;

import dev.lockstep.locks.CountingSemaphore;
import dev.lockstep.locks.SeqLock;
import dev.lockstep.locks.WwClass;
import dev.lockstep.locks.WwMutex;
import dev.lockstep.locks.WwTransaction;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Consumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/**
 * The loads of the primitives that are not used as a {@code Lock}, each beside its peer. As in
 * {@link LockLoads}, each case has a JVM of its own.
 */
@State(Scope.Benchmark)
@SuppressWarnings("LockNotBeforeTry") // Nothing here throws.
public class CallLoads {
  @Param("SeqLock")
  public String name = "";

  /** The work within a section. Between two there is four times as much. */
  @Param("5")
  public int section;

  private final CountingSemaphore permits = new CountingSemaphore(1);
  private final Semaphore jdkPermits = new Semaphore(1, true);
  private final SeqLock sequence = new SeqLock();
  private final StampedLock stamped = new StampedLock();
  private final WwClass family = new WwClass(WwClass.Policy.WOUND_WAIT);
  private final WwMutex[] wounding = {new WwMutex(family), new WwMutex(family)};
  private final Lock[] ordered = {new ReentrantLock(), new ReentrantLock()};
  private final Consumer<WwTransaction> body = this::takeBoth;

  private boolean ours;
  private long data;

  @Setup
  public void chooseTheSide() {
    ours = List.of("CountingSemaphore", "SeqLock", "WwMutex").contains(name);
  }

  private static void work(int tokens) {
    if (tokens > 0) {
      Blackhole.consumeCPU(tokens);
    }
  }

  private void takeBoth(WwTransaction transaction) {
    transaction.lock(wounding[0]);
    transaction.lock(wounding[1]);
    write();
  }

  private void write() {
    work(section);
    data++;
  }

  private long read() {
    work(section);
    return data;
  }

  @Benchmark
  public void permit() {
    work(4 * section);
    if (ours) {
      permits.acquireUninterruptibly();
      write();
      permits.release();
    } else {
      jdkPermits.acquireUninterruptibly();
      write();
      jdkPermits.release();
    }
  }

  /** Both sides try again until no writer interferes. */
  @Benchmark
  public long optimisticRead() {
    work(4 * section);
    while (true) {
      long start = ours ? sequence.readBegin() : stamped.tryOptimisticRead();
      long seen = read();
      if (ours ? !sequence.readRetry(start) : stamped.validate(start)) {
        return seen;
      }
    }
  }

  @Benchmark
  public long mostlyOptimistic(LockLoads.Turn turn) {
    if (++turn.count % 10 != 0) {
      return optimisticRead();
    }
    work(4 * section);
    Lock lock = ours ? sequence.writeLock() : stamped.asWriteLock();
    lock.lock();
    write();
    lock.unlock();
    return 0;
  }

  /** The JDK has no such lock, so the peer takes two in a fixed order. */
  @Benchmark
  public void twoLocks() {
    work(4 * section);
    if (ours) {
      family.run(body);
      return;
    }
    ordered[0].lock();
    ordered[1].lock();
    write();
    ordered[1].unlock();
    ordered[0].unlock();
  }
}
