package dev.lockstep.locks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;

class PiMutexTest extends ExclusiveLockContract {
  private final PiMutex mutex = (PiMutex) lock;
  private final Condition condition = lock.newCondition();
  private int items;

  @Override
  Lock newLock() {
    return new PiMutex();
  }

  @Override
  @Test
  void hasConditionsOrSaysSo() {
    assertThatThrownBy(condition::signal).isInstanceOf(IllegalMonitorStateException.class);
    assertThatThrownBy(condition::await).isInstanceOf(IllegalMonitorStateException.class);
  }

  @SuppressWarnings("WaitNotInLoop") // One wait is what is tested.
  private Threads.Running<Boolean> waiter(int priority, Callable<Boolean> then)
      throws InterruptedException {
    return Threads.start(
            () -> {
              ThreadPriority.current().setBase(priority);
              return Threads.holding(
                  lock,
                  () -> {
                    condition.await();
                    return then.call();
                  });
            })
        .asleepOn(condition);
  }

  @Test
  void aSignalPicksTheBestWaiterAndItLendsItsPriorityAtOnce() throws Exception {
    List<Integer> order = new ArrayList<>();
    List<Threads.Running<Boolean>> waiters = new ArrayList<>();
    for (int priority : List.of(1, 3, 2)) {
      waiters.add(waiter(priority, () -> order.add(priority)));
    }
    assertThat(lock.tryLock()).isTrue();
    condition.signal();
    assertThat(ThreadPriority.current().effective()).isEqualTo(3);
    condition.signalAll();
    lock.unlock();
    for (Threads.Running<Boolean> waiter : waiters) {
      waiter.get();
    }
    assertThat(order).containsExactly(3, 2, 1);
  }

  @Test
  void anInterruptThrowsBeforeTheSignalAndStaysSetAfterIt() throws Exception {
    Threads.Running<Boolean> early = waiter(0, Thread::interrupted);
    early.thread().interrupt();
    assertThatThrownBy(early::get).isInstanceOf(InterruptedException.class);
    Threads.Running<Boolean> late = waiter(0, Thread::interrupted);
    assertThat(lock.tryLock()).isTrue();
    condition.signal();
    late.thread().interrupt();
    late.asleepOn(lock);
    lock.unlock();
    assertThat(late.get()).isTrue();
  }

  @Test
  @SuppressWarnings({"WaitNotInLoop", "JavaUtilDate"})
  void aTimedWaitEndsWithTheLockHeld() throws Exception {
    assertThat(lock.tryLock()).isTrue();
    assertThat(condition.await(5, TimeUnit.MILLISECONDS)).isFalse();
    assertThat(condition.awaitNanos(Long.MIN_VALUE)).isNotPositive();
    assertThat(condition.awaitUntil(new Date(Long.MIN_VALUE))).isFalse();
    assertThat(condition.awaitUntil(new Date(System.currentTimeMillis() + 5))).isFalse();
    lock.unlock();
  }

  @Test
  void aBufferOfOneLosesNoItem() throws Exception {
    AtomicInteger roles = new AtomicInteger();
    ThreadLocal<Integer> wanted = ThreadLocal.withInitial(() -> roles.getAndIncrement() % 2);
    Threads.hammer(
        6,
        3000,
        () -> {
          lock.lock();
          try {
            while (items != wanted.get()) {
              condition.awaitUninterruptibly();
            }
            items = 1 - items;
            condition.signalAll();
          } finally {
            lock.unlock();
          }
        });
    assertThat(items).isZero();
  }

  @Test
  void theNextOwnerAloneHearsOfADeadOne() throws Exception {
    assertThat(Threads.succeedsElsewhere(lock::tryLock)).isTrue();
    assertThat(Threads.holding(lock, mutex::ownerDied)).isTrue();
    assertThat(Threads.holding(lock, mutex::ownerDied)).isFalse();
  }

  @Test
  void aCycleThroughAnRtMutexIsNamed() throws Exception {
    Lock other = new RtMutex();
    assertThat(other.tryLock()).isTrue();
    Threads.Running<Boolean> right =
        Threads.start(() -> Threads.holding(lock, () -> Threads.holding(other, () -> true)))
            .asleepOn(other);
    assertThat(catchThrowableOfType(DeadlockException.class, lock::lock).locks())
        .containsExactly(lock, other);
    other.unlock();
    assertThat(right.get()).isTrue();
  }
}
