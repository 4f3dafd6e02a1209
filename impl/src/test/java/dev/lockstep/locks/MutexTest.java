package dev.lockstep.locks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;

class MutexTest extends ExclusiveLockContract {
  @Override
  Lock newLock() {
    return new Mutex();
  }

  @Test
  void sleepersGetTheLockInTheirOrderAndNameItAsTheirBlocker() throws Exception {
    assertThat(lock.tryLock()).isTrue();
    List<Integer> order = new ArrayList<>();
    List<Threads.Running<Boolean>> waiters = new ArrayList<>();
    for (int i = 0; i < 5; i++) {
      int place = i;
      waiters.add(
          Threads.start(() -> Threads.holding(lock, () -> order.add(place))).asleepOn(lock));
    }
    lock.unlock();
    for (Threads.Running<Boolean> waiter : waiters) {
      waiter.get();
    }
    assertThat(order).containsExactly(0, 1, 2, 3, 4);
  }

  @Test
  void aLockThatADeadThreadLeftHeldPassesToNoLaterThread() throws Exception {
    assertThat(Threads.succeedsElsewhere(lock::tryLock)).isTrue();
    for (int i = 0; i < 20; i++) {
      System.gc();
      assertThat(Threads.elsewhere(() -> catchThrowable(lock::unlock)))
          .isInstanceOf(IllegalMonitorStateException.class);
    }
  }
}
