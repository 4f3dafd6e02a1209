package dev.lockstep.locks;

import static dev.lockstep.locks.Threads.elsewhere;
import static dev.lockstep.locks.Threads.succeedsElsewhere;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every one of our {@link Lock}s does on real threads. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
abstract class ExclusiveLockContract {
  final Lock lock = newLock();
  private long counter;

  abstract Lock newLock();

  /** The JDK's locks are, and ours are not. {@link Lock} allows both. */
  boolean isReentrant() {
    return false;
  }

  boolean hasConditions() {
    return false;
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 24})
  void noIncrementIsLost(int threads) throws Exception {
    int rounds = 120_000 / threads;
    Threads.hammer(
        threads,
        rounds,
        () -> {
          lock.lock();
          try {
            counter++;
          } finally {
            lock.unlock();
          }
        });
    assertThat(counter).isEqualTo((long) threads * rounds);
  }

  @Test
  void tryLockFailsOnlyWhileTheLockIsHeld() throws Exception {
    assertThat(lock.tryLock()).isTrue();
    assertThat(lock.tryLock()).isEqualTo(isReentrant());
    if (isReentrant()) {
      lock.unlock();
    }
    assertThat(succeedsElsewhere(lock::tryLock)).isFalse();
    lock.unlock();
    assertThat(succeedsElsewhere(lock::tryLock)).isTrue();
  }

  @Test
  void unlockByAnotherThreadThrowsAndChangesNothing() throws Exception {
    assertThatThrownBy(lock::unlock).isInstanceOf(IllegalMonitorStateException.class);
    assertThat(lock.tryLock()).isTrue();
    assertThat(elsewhere(() -> catchThrowable(lock::unlock)))
        .isInstanceOf(IllegalMonitorStateException.class);
    assertThat(succeedsElsewhere(lock::tryLock)).isFalse();
    lock.unlock();
  }

  @Test
  void relockingThrowsInPlaceOfHanging() throws Exception {
    assumeTrue(!isReentrant());
    assertThat(lock.tryLock()).isTrue();
    assertThatThrownBy(lock::lock).isInstanceOf(IllegalMonitorStateException.class);
    assertThatThrownBy(lock::lockInterruptibly).isInstanceOf(IllegalMonitorStateException.class);
    assertThatThrownBy(() -> lock.tryLock(1, TimeUnit.DAYS))
        .isInstanceOf(IllegalMonitorStateException.class);
    lock.unlock();
    assertThat(succeedsElsewhere(lock::tryLock)).isTrue();
  }

  @Test
  void hasConditionsOrSaysSo() {
    if (hasConditions()) {
      assertThat(lock.newCondition()).isNotSameAs(lock.newCondition());
    } else {
      assertThatThrownBy(lock::newCondition).isInstanceOf(UnsupportedOperationException.class);
    }
  }

  @Test
  void anInterruptOnEntryThrowsEvenIfTheLockIsFree() {
    Thread.currentThread().interrupt();
    assertThatThrownBy(lock::lockInterruptibly).isInstanceOf(InterruptedException.class);
    Thread.currentThread().interrupt();
    assertThatThrownBy(() -> lock.tryLock(0, TimeUnit.SECONDS))
        .isInstanceOf(InterruptedException.class);
    assertThat(Thread.interrupted()).isFalse();
    assertThat(lock.tryLock()).isTrue();
  }

  @Test
  void anInterruptEndsAnInterruptibleWait() throws Exception {
    assertThat(lock.tryLock()).isTrue();
    Threads.Running<Boolean> waiter =
        Threads.start(() -> lock.tryLock(Long.MAX_VALUE, TimeUnit.DAYS));
    Thread.sleep(20);
    waiter.thread().interrupt();
    assertThatThrownBy(waiter::get).isInstanceOf(InterruptedException.class);
    lock.unlock();
    assertThat(succeedsElsewhere(lock::tryLock)).isTrue();
  }

  @Test
  void anInterruptDoesNotEndLockAndStaysSet() throws Exception {
    assertThat(lock.tryLock()).isTrue();
    Threads.Running<Boolean> waiter =
        Threads.start(
            () -> {
              lock.lock();
              try {
                return Thread.interrupted();
              } finally {
                lock.unlock();
              }
            });
    waiter.thread().interrupt();
    Thread.sleep(20);
    assertThat(waiter.result().isDone()).isFalse();
    lock.unlock();
    assertThat(waiter.get()).isTrue();
  }

  @Test
  void aTimedWaitLastsItsTimeAtLeast() throws Exception {
    assertThat(lock.tryLock()).isTrue();
    long start = System.nanoTime();
    assertThat(succeedsElsewhere(() -> lock.tryLock(30, TimeUnit.MILLISECONDS))).isFalse();
    assertThat(System.nanoTime() - start).isGreaterThanOrEqualTo(TimeUnit.MILLISECONDS.toNanos(30));
  }

  @ParameterizedTest
  @ValueSource(longs = {0, -1, Long.MIN_VALUE})
  void aWaitOfNoTimeTriesOnce(long time) throws Exception {
    assertThat(lock.tryLock(time, TimeUnit.NANOSECONDS)).isTrue();
    assertThat(succeedsElsewhere(() -> lock.tryLock(time, TimeUnit.NANOSECONDS))).isFalse();
  }

  @Test
  void aTimedWaitGetsALockThatIsReleasedInTime() throws Exception {
    assertThat(lock.tryLock()).isTrue();
    Threads.Running<Boolean> waiter =
        Threads.start(() -> lock.tryLock(Long.MAX_VALUE, TimeUnit.NANOSECONDS));
    Thread.sleep(20);
    lock.unlock();
    assertThat(waiter.get()).isTrue();
  }
}
