package dev.lockstep.locks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Date;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** What the documentation of {@link Condition} says, on ours and on the JDK's. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
@ParameterizedClass
@ValueSource(classes = {PiMutex.class, ReentrantLock.class})
@SuppressWarnings({"WaitNotInLoop", "JavaUtilDate"})
class ConditionTest {
  private final Lock lock;
  private final Condition condition;
  private int waiting;
  private int tokens;

  ConditionTest(Class<? extends Lock> type) throws ReflectiveOperationException {
    lock = type.getConstructor().newInstance();
    condition = lock.newCondition();
  }

  /** Starts a thread, and returns once it has given up the lock in its wait. */
  private <T> Threads.Running<T> waiter(Callable<T> wait) throws Exception {
    int before = Threads.holding(lock, () -> waiting);
    Threads.Running<T> running =
        Threads.start(
            () ->
                Threads.holding(
                    lock,
                    () -> {
                      waiting++;
                      return wait.call();
                    }));
    while (Threads.holding(lock, () -> waiting) == before) {
      Thread.sleep(1);
    }
    return running;
  }

  private int takeAToken() throws InterruptedException {
    while (tokens == 0) {
      condition.await();
    }
    return tokens--;
  }

  private void give(int more, Runnable signal) throws Exception {
    Threads.holding(
        lock,
        () -> {
          signal.run();
          return tokens += more;
        });
  }

  @Test
  void eachCallNeedsTheLock() {
    assertThatThrownBy(condition::await).isInstanceOf(IllegalMonitorStateException.class);
    assertThatThrownBy(condition::awaitUninterruptibly)
        .isInstanceOf(IllegalMonitorStateException.class);
    assertThatThrownBy(condition::signal).isInstanceOf(IllegalMonitorStateException.class);
    assertThatThrownBy(condition::signalAll).isInstanceOf(IllegalMonitorStateException.class);
  }

  @Test
  void aSignalWakesAWaiterAndSignalAllTheRest() throws Exception {
    List<Threads.Running<Integer>> waiters =
        List.of(waiter(this::takeAToken), waiter(this::takeAToken), waiter(this::takeAToken));

    give(1, condition::signal);
    while (Threads.holding(lock, () -> tokens) > 0) {
      Thread.sleep(1);
    }
    give(2, condition::signalAll);

    assertThat(List.of(waiters.get(0).get(), waiters.get(1).get(), waiters.get(2).get()))
        .containsExactlyInAnyOrder(1, 1, 2);
  }

  @Test
  void anInterruptedWaiterThrowsWithTheLockHeldAndItsFlagClear() throws Exception {
    Threads.Running<Boolean> waiter =
        waiter(
            () -> {
              assertThatThrownBy(this::takeAToken).isInstanceOf(InterruptedException.class);
              return Thread.interrupted() || Threads.succeedsElsewhere(lock::tryLock);
            });

    waiter.thread().interrupt();

    assertThat(waiter.get()).isFalse();
  }

  @Test
  void anUninterruptibleWaiterKeepsItsInterrupt() throws Exception {
    Threads.Running<Boolean> waiter =
        waiter(
            () -> {
              while (tokens == 0) {
                condition.awaitUninterruptibly();
              }
              return Thread.interrupted();
            });

    waiter.thread().interrupt();
    give(1, condition::signal);

    assertThat(waiter.get()).isTrue();
  }

  @Test
  void eachTimedWaitEndsAndSaysSo() throws Exception {
    long start = System.nanoTime();

    assertThat(Threads.holding(lock, () -> condition.awaitNanos(20_000_000))).isNotPositive();
    assertThat(Threads.holding(lock, () -> condition.await(20, TimeUnit.MILLISECONDS))).isFalse();
    assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(40_000_000);
    assertThat(Threads.holding(lock, () -> condition.awaitUntil(new Date(0)))).isFalse();
    assertThat(Threads.holding(lock, () -> condition.awaitNanos(Long.MIN_VALUE))).isNotPositive();
  }

  @Test
  void aTimedWaitThatIsSignalledHasTimeLeft() throws Exception {
    Threads.Running<Long> waiter = waiter(() -> condition.awaitNanos(Long.MAX_VALUE));

    give(1, condition::signal);

    assertThat(waiter.get()).isPositive();
  }
}
