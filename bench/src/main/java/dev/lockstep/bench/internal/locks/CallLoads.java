package dev.lockstep.bench.internal.locks;

import dev.lockstep.locks.CountingSemaphore;
import dev.lockstep.locks.SeqLock;
import dev.lockstep.locks.Srcu;
import dev.lockstep.locks.WwClass;
import dev.lockstep.locks.WwMutex;
import dev.lockstep.locks.WwTransaction;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Consumer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The loads of the primitives that are not used as a {@code Lock}, each beside its peer. */
@State(Scope.Benchmark)
@SuppressWarnings("LockNotBeforeTry") // Nothing here throws.
public class CallLoads extends Sides {
  private final CountingSemaphore permits = new CountingSemaphore(1);
  private final Semaphore jdkPermits = new Semaphore(1, true);
  private final SeqLock sequence = new SeqLock();
  private final StampedLock stamped = new StampedLock();
  private final WwClass family = new WwClass(WwClass.Policy.WOUND_WAIT);
  private final WwMutex[] wounding = {new WwMutex(family), new WwMutex(family)};
  private final Lock[] ordered = {new ReentrantLock(), new ReentrantLock()};
  private final Consumer<WwTransaction> body = this::takeBoth;
  private final Srcu domain = new Srcu();
  private final Lock jdkRead = new ReentrantReadWriteLock().readLock();

  private void takeBoth(WwTransaction transaction) {
    transaction.lock(wounding[0]);
    transaction.lock(wounding[1]);
    write();
  }

  @Benchmark
  public long permit() {
    return ours ? useOurPermit() : useJdkPermit();
  }

  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  private long useOurPermit() {
    long seen = 0;
    for (int left = batch(section); left > 0; left--) {
      between();
      permits.acquireUninterruptibly();
      seen += write();
      permits.release();
    }
    return seen;
  }

  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  private long useJdkPermit() {
    long seen = 0;
    for (int left = batch(section); left > 0; left--) {
      between();
      jdkPermits.acquireUninterruptibly();
      seen += write();
      jdkPermits.release();
    }
    return seen;
  }

  @Benchmark
  public long optimisticRead() {
    return ours ? readSequence() : readStamped();
  }

  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  private long readSequence() {
    long seen = 0;
    for (int left = batch(section); left > 0; left--) {
      between();
      long start;
      long value;
      do {
        start = sequence.readBegin();
        value = read();
      } while (sequence.readRetry(start));
      seen += value;
    }
    return seen;
  }

  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  private long readStamped() {
    long seen = 0;
    for (int left = batch(section); left > 0; left--) {
      between();
      long start;
      long value;
      do {
        start = stamped.tryOptimisticRead();
        value = read();
      } while (!stamped.validate(start));
      seen += value;
    }
    return seen;
  }

  @Benchmark
  public long mostlyOptimistic(Turn turn) {
    if (!turn.isEvery(10)) {
      return optimisticRead();
    }
    return ours ? writeSequence() : writeStamped();
  }

  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  private long writeSequence() {
    long seen = 0;
    for (int left = batch(section); left > 0; left--) {
      between();
      sequence.writeLock().lock();
      seen += write();
      sequence.writeLock().unlock();
    }
    return seen;
  }

  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  private long writeStamped() {
    long seen = 0;
    for (int left = batch(section); left > 0; left--) {
      between();
      long stamp = stamped.writeLock();
      seen += write();
      stamped.unlockWrite(stamp);
    }
    return seen;
  }

  /** The JDK has no such lock, so the peer takes two in a fixed order. */
  @Benchmark
  public long twoLocks() {
    return ours ? transact() : lockInOrder();
  }

  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  private long transact() {
    long seen = 0;
    for (int left = batch(section); left > 0; left--) {
      between();
      family.run(body);
      seen++;
    }
    return seen;
  }

  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  private long lockInOrder() {
    long seen = 0;
    for (int left = batch(section); left > 0; left--) {
      between();
      ordered[0].lock();
      ordered[1].lock();
      seen += write();
      ordered[1].unlock();
      ordered[0].unlock();
    }
    return seen;
  }

  @Benchmark
  public long readSection() {
    return ours ? readInDomain() : readLocked();
  }

  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  private long readInDomain() {
    long seen = 0;
    for (int left = batch(section); left > 0; left--) {
      between();
      int index = domain.readLock();
      seen += read();
      domain.readUnlock(index);
    }
    return seen;
  }

  @CompilerControl(CompilerControl.Mode.DONT_INLINE)
  private long readLocked() {
    long seen = 0;
    for (int left = batch(section); left > 0; left--) {
      between();
      jdkRead.lock();
      seen += read();
      jdkRead.unlock();
    }
    return seen;
  }
}
