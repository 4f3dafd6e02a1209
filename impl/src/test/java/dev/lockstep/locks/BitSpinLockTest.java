package dev.lockstep.locks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;

class BitSpinLockTest extends ExclusiveLockContract {
  @Override
  Lock newLock() {
    return new BitSpinLock(new AtomicLong(), 63);
  }

  @Test
  void aCounterInTheOtherBitsLosesNothing() throws Exception {
    AtomicLong word = new AtomicLong();
    Threads.hammer(
        4,
        20_000,
        () -> {
          word.addAndGet(2);
          Lock own = new BitSpinLock(word, 0);
          own.lock();
          try {
            word.addAndGet(2);
          } finally {
            own.unlock();
          }
        });

    assertThat(word).hasValue(4 * 20_000 * 4);
  }
}
