package dev.lockstep.locks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CountingSemaphoreTest {
  @Test
  void noMoreThreadsAreInsideThanThereArePermits() throws Exception {
    CountingSemaphore permits = new CountingSemaphore(3);
    AtomicInteger inside = new AtomicInteger();
    Threads.hammer(
        8,
        3_000,
        () -> {
          permits.acquireUninterruptibly();
          assertThat(inside.incrementAndGet()).isLessThanOrEqualTo(3);
          inside.decrementAndGet();
          permits.release();
        });

    assertThat(permits.availablePermits()).isEqualTo(3);
  }

  @Test
  void eachReleaseGoesToTheEarliestSleeperAndCannotBeStolen() throws Exception {
    CountingSemaphore permits = new CountingSemaphore(0);
    List<Threads.Running<Boolean>> waiters = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      waiters.add(Threads.start(() -> permits.tryAcquire(1, TimeUnit.DAYS)).asleepOn(permits));
    }

    for (Threads.Running<Boolean> waiter : waiters) {
      assertThat(waiter.result().isDone()).isFalse();
      permits.release();
      assertThat(permits.tryAcquire()).isFalse();
      assertThat(waiter.get()).isTrue();
    }
  }

  @Test
  void aWaiterThatLeavesTakesNoPermitAlong() throws Exception {
    CountingSemaphore permits = new CountingSemaphore(0);
    Threads.Running<Boolean> waiter =
        Threads.start(() -> permits.tryAcquire(1, TimeUnit.DAYS)).asleepOn(permits);
    assertThat(permits.tryAcquire(5, TimeUnit.MILLISECONDS)).isFalse();
    waiter.thread().interrupt();
    assertThatThrownBy(waiter::get).isInstanceOf(InterruptedException.class);

    permits.release();

    assertThat(permits.availablePermits()).isOne();
  }

  @Test
  void theCountStaysInItsRange() {
    CountingSemaphore full = new CountingSemaphore(Integer.MAX_VALUE);

    assertThatThrownBy(full::release).isInstanceOf(IllegalStateException.class);
    assertThat(full.availablePermits()).isEqualTo(Integer.MAX_VALUE);
    assertThatThrownBy(() -> new CountingSemaphore(-1))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
