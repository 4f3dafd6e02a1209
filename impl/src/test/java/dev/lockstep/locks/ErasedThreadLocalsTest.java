package dev.lockstep.locks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import java.lang.ref.Cleaner;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A thread stays the same to the locks when the JDK erases its thread-locals. */
@Timeout(120)
@SuppressWarnings("LockNotBeforeTry") // One job locks, and another unlocks.
class ErasedThreadLocalsTest {
  private static final ThreadLocal<Boolean> MARK = new ThreadLocal<>();

  /** Its one thread has its thread-locals erased before each action. */
  private final Cleaner cleaner = Cleaner.create();

  /** Runs a job on the cleaner's thread. A collection comes first, and frees what is not kept. */
  private <T> T afterErasure(Callable<T> job) throws Exception {
    FutureTask<T> result =
        new FutureTask<>(
            () -> {
              assertThat(MARK.get()).as("the last job's thread-local").isNull();
              MARK.set(true);
              System.gc();
              return job.call();
            });
    cleaner.register(new Object(), result);
    System.gc();
    return result.get(60, TimeUnit.SECONDS);
  }

  private void runAfterErasure(Runnable job) throws Exception {
    afterErasure(
        () -> {
          job.run();
          return null;
        });
  }

  @Test
  void eachWorkerOfTheCommonPoolHasOneTask() throws Exception {
    Lock lock = new PiMutex();
    Map<Thread, Task> first = new HashMap<>();
    for (int job = 0; job < 2000; job++) {
      FutureTask<Task> result = new FutureTask<>(() -> Threads.holding(lock, Scheduler::current));
      ForkJoinPool.commonPool().execute(result);
      Task task = result.get();
      assertThat(first.computeIfAbsent(task.thread, thread -> task)).isSameAs(task);
    }
  }

  static Stream<Lock> locks() {
    return Stream.of(
        new QSpinLock(), new Mutex(), new RwSemaphore().writeLock(), new RtMutex(), new PiMutex());
  }

  @ParameterizedTest
  @MethodSource("locks")
  void aHolderIsStillTheHolder(Lock lock) throws Exception {
    runAfterErasure(lock::lock);
    runAfterErasure(
        () -> {
          assertThatThrownBy(lock::lock).isInstanceOf(IllegalMonitorStateException.class);
          lock.unlock();
        });
    assertThat(lock.tryLock()).isTrue();
    lock.unlock();
  }

  @Test
  void readHoldsAreStillCounted() throws Exception {
    RwSemaphore semaphore = new RwSemaphore();
    runAfterErasure(semaphore.readLock()::lock);
    runAfterErasure(semaphore.readLock()::lock);
    runAfterErasure(semaphore.readLock()::unlock);
    assertThat(semaphore.writeLock().tryLock()).isFalse();
    runAfterErasure(semaphore.readLock()::unlock);
    assertThat(semaphore.writeLock().tryLock()).isTrue();
    semaphore.writeLock().unlock();
  }

  @Test
  void theHeadOfASpinQueueKeepsItsNode() throws Exception {
    OptimisticSpinQueue queue = new OptimisticSpinQueue();
    assertThat(this.<Boolean>afterErasure(queue::lock)).isTrue();
    runAfterErasure(queue::unlock);
    assertThat(queue.lock()).isTrue();
    queue.unlock();
  }

  @Test
  void thePriorityAndItsListenerStay() throws Exception {
    List<Integer> heard = new ArrayList<>();
    runAfterErasure(
        () -> {
          ThreadPriority.current().setBase(5);
          ThreadPriority.current().listen(heard::add);
        });
    runAfterErasure(() -> ThreadPriority.current().setBase(ThreadPriority.current().base() + 1));
    assertThat(heard).containsExactly(6);
  }

  @Test
  void theTidAndTheRobustListStay() throws Exception {
    Futex futex = new Futex();
    int tid =
        afterErasure(
            () -> {
              RobustList.add(futex, RobustList.Kind.PLAIN);
              return Futex.tid();
            });
    assertThat(afterErasure(Futex::tid)).isEqualTo(tid);
    assertThat(afterErasure(() -> RobustList.remove(futex))).isTrue();
  }
}
