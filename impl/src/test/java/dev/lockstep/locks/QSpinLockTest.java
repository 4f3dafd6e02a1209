package dev.lockstep.locks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;

class QSpinLockTest extends ExclusiveLockContract {
  private long nested;

  @Override
  Lock newLock() {
    return new QSpinLock();
  }

  @Test
  void oneNodeServesNestedLocks() throws Exception {
    Lock[] outer = {new QSpinLock(), new QSpinLock()};
    AtomicInteger turn = new AtomicInteger();
    Threads.hammer(
        6,
        5_000,
        () -> {
          Lock first = outer[turn.incrementAndGet() & 1];
          first.lock();
          try {
            lock.lock();
            try {
              nested++;
            } finally {
              lock.unlock();
            }
          } finally {
            first.unlock();
          }
        });
    assertThat(nested).isEqualTo(30_000);
  }
}
