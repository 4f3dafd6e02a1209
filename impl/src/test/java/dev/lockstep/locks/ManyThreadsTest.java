package dev.lockstep.locks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.lang.management.ThreadInfo;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The locks among very many threads, and in a thread dump. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ManyThreadsTest {
  private long counter;

  private static long liveBytes() throws InterruptedException {
    // The reaper keeps an ended thread's task for some milliseconds.
    Thread.sleep(200);
    System.gc();
    // The heap's present use would also count the whole of each allocation buffer taken since.
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }

  private void count(Lock lock) {
    lock.lock();
    try {
      counter++;
    } finally {
      lock.unlock();
    }
  }

  @Test
  void shortLivedThreadsLeakNothing() throws Exception {
    assertNoLeak(2);
  }

  @Test
  @Tag("long")
  void aMillionShortLivedThreadsLeakNothing() throws Exception {
    assertNoLeak(50);
  }

  /**
   * A task is some hundreds of bytes, so a leak of one for each thread of a batch would reach the
   * limit.
   */
  private void assertNoLeak(int batches) throws Exception {
    List<Lock> locks =
        List.of(new Mutex(), new RwSemaphore().writeLock(), new RtMutex(), new PiMutex());
    long before = liveBytes();
    for (int batch = 0; batch < batches; batch++) {
      for (int i = 0; i < 20_000; i++) {
        Thread thread = new Thread(() -> locks.forEach(this::count));
        thread.start();
        thread.join();
      }
      System.gc();
    }
    liveBytes();

    assertThat(counter).isEqualTo(80_000L * batches);
    assertThat(Threads.elsewhere(Futex::tid)).as("ids are used again").isLessThan(1000);
    assertThat(liveBytes() - before).isLessThan(4 << 20);
  }

  @Test
  void aHundredThousandVirtualThreadsShareAMutex() throws Exception {
    assumeTrue(Runtime.version().feature() >= 21, "this JDK has no virtual threads");
    ExecutorService threads =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    Mutex mutex = new Mutex();
    CountDownLatch started = new CountDownLatch(100_000);
    Threads.holding(
        mutex,
        () -> {
          for (int i = 0; i < 100_000; i++) {
            threads.execute(
                () -> {
                  started.countDown();
                  count(mutex);
                  count(mutex);
                });
          }
          started.await();
          return null;
        });

    threads.shutdown();

    assertThat(threads.awaitTermination(120, TimeUnit.SECONDS)).isTrue();
    assertThat(Threads.holding(mutex, () -> counter)).isEqualTo(200_000);
  }

  @ParameterizedTest
  @ValueSource(classes = {Mutex.class, RwSemaphore.class, RtMutex.class, PiMutex.class})
  void aBlockedThreadNamesItsLockInAThreadDump(Class<?> type) throws Exception {
    Object made = type.getConstructor().newInstance();
    Lock lock = made instanceof RwSemaphore semaphore ? semaphore.writeLock() : (Lock) made;

    String dump =
        Threads.holding(
            lock,
            () -> {
              Thread waiter = Threads.start(() -> Threads.holding(lock, () -> 0)).thread();
              while (true) {
                ThreadInfo info = ManagementFactory.getThreadMXBean().getThreadInfo(waiter.getId());
                if (info.getThreadState() == Thread.State.WAITING) {
                  return info.toString();
                }
                Thread.sleep(1);
              }
            });

    assertThat(dump)
        .contains(
            "WAITING on "
                + type.getName()
                + "@"
                + Integer.toHexString(System.identityHashCode(made)));
  }
}
