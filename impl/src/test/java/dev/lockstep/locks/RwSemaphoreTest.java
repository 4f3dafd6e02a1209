package dev.lockstep.locks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The inherited tests run on the write lock. */
class RwSemaphoreTest extends ExclusiveLockContract {
  /** Set by {@link #newLock}, which runs before this class's initialisers would. */
  private RwSemaphore semaphore;

  private long left;
  private long right;

  @Override
  Lock newLock() {
    semaphore = new RwSemaphore();
    return semaphore.writeLock();
  }

  @Test
  void readersNeverSeeAWriteHalfDone() throws Exception {
    AtomicInteger turn = new AtomicInteger();
    Threads.hammer(
        12,
        10_000,
        () -> {
          int kind = turn.incrementAndGet() % 8;
          Lock side = kind < 2 ? lock : semaphore.readLock();
          side.lock();
          try {
            if (kind < 2) {
              left++;
              right++;
            }
            if (kind == 0) {
              semaphore.downgrade();
              side = semaphore.readLock();
            }
            assertThat(left - right).isZero();
          } finally {
            side.unlock();
          }
        });
    assertThat(left).isEqualTo(30_000);
    assertThat(lock.tryLock()).isTrue();
  }

  @Test
  void aDowngradeLetsInMoreReadersThanOneBatch() throws Exception {
    assertThat(lock.tryLock()).isTrue();
    CountDownLatch reading = new CountDownLatch(256);
    List<Threads.Running<Boolean>> readers = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      Callable<Boolean> together =
          () -> {
            reading.countDown();
            return reading.await(60, TimeUnit.SECONDS);
          };
      readers.add(
          Threads.start(() -> Threads.holding(semaphore.readLock(), together)).asleepOn(semaphore));
    }
    semaphore.downgrade();
    reading.await();
    assertThat(Threads.succeedsElsewhere(lock::tryLock)).isFalse();
    semaphore.readLock().unlock();
    for (Threads.Running<Boolean> reader : readers) {
      assertThat(reader.get()).isTrue();
    }
    assertThat(lock.tryLock()).isTrue();
  }

  @Test
  void aReaderCanReadAgainThoughAWriterWaits() throws Exception {
    Lock read = semaphore.readLock();
    assertThat(read.tryLock()).isTrue();
    Threads.Running<Boolean> writer =
        Threads.start(() -> Threads.holding(lock, () -> true)).asleepOn(semaphore);
    assertThat(Threads.succeedsElsewhere(read::tryLock)).isFalse();
    assertThat(Threads.holding(read, writer.result()::isDone).booleanValue()).isFalse();
    read.unlock();
    assertThat(writer.get()).isTrue();
  }

  @Test
  void aWriterThatGivesUpLetsInTheReaderBehindIt() throws Exception {
    assertThat(semaphore.readLock().tryLock()).isTrue();
    Threads.Running<Boolean> writer =
        Threads.start(() -> lock.tryLock(1, TimeUnit.DAYS)).asleepOn(semaphore);
    Threads.Running<Boolean> reader =
        Threads.start(() -> Threads.holding(semaphore.readLock(), () -> true)).asleepOn(semaphore);
    writer.thread().interrupt();
    assertThatThrownBy(writer::get).isInstanceOf(InterruptedException.class);
    assertThat(reader.get()).isTrue();
  }

  @Test
  void aReaderGivesUpOnATimeOutOrAnInterrupt() throws Exception {
    assertThat(lock.tryLock()).isTrue();
    assertThat(
            Threads.succeedsElsewhere(() -> semaphore.readLock().tryLock(5, TimeUnit.MILLISECONDS)))
        .isFalse();
    Threads.Running<Boolean> reader =
        Threads.start(() -> semaphore.readLock().tryLock(1, TimeUnit.DAYS)).asleepOn(semaphore);
    reader.thread().interrupt();
    assertThatThrownBy(reader::get).isInstanceOf(InterruptedException.class);
    lock.unlock();
    assertThat(lock.tryLock()).isTrue();
  }

  @Test
  void misusingTheReadLockThrowsAndChangesNothing() throws Exception {
    Lock read = semaphore.readLock();
    assertThat(read.tryLock()).isTrue();
    assertThat(Threads.elsewhere(() -> catchThrowable(read::unlock)))
        .isInstanceOf(IllegalMonitorStateException.class);
    assertThatThrownBy(lock::lock).isInstanceOf(IllegalMonitorStateException.class);
    assertThatThrownBy(semaphore::downgrade).isInstanceOf(IllegalMonitorStateException.class);
    read.unlock();
    assertThat(lock.tryLock()).isTrue();
    assertThatThrownBy(read::lock).isInstanceOf(IllegalMonitorStateException.class);
    assertThatThrownBy(read::unlock).isInstanceOf(IllegalMonitorStateException.class);
    lock.unlock();
  }

  @Test
  void oneThreadCanHoldManySemaphoresAndReleaseThemInAnyOrder() {
    List<RwSemaphore> all =
        Stream.generate(RwSemaphore::new).limit(20).collect(Collectors.toList());
    Map<RwSemaphore, Lock> held = new HashMap<>();
    all.forEach(each -> held.put(each, held.size() % 2 == 0 ? each.readLock() : each.writeLock()));
    assertThat(held.values()).allMatch(Lock::tryLock);
    Collections.shuffle(all, new Random(1));
    all.forEach(each -> held.get(each).unlock());
    assertThat(all).allMatch(each -> each.writeLock().tryLock());
  }
}
