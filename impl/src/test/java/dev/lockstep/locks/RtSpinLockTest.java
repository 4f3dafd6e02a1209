package dev.lockstep.locks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class RtSpinLockTest extends ExclusiveLockContract {
  @Override
  Lock newLock() {
    return new RtSpinLock();
  }

  @Test
  void aWaitLendsItsPriorityAndKeepsAnUnpark() throws Exception {
    RtSpinLock contended = new RtSpinLock();
    assertThat(contended.tryLock()).isTrue();
    Threads.Running<Long> waiter =
        Threads.start(
                () -> {
                  ThreadPriority.current().setBase(7);
                  long start = Threads.holding(contended, System::nanoTime);
                  LockSupport.parkNanos(TimeUnit.SECONDS.toNanos(30));
                  return System.nanoTime() - start;
                })
            .asleepOn(contended);

    assertThat(ThreadPriority.current().effective()).isEqualTo(7);
    LockSupport.unpark(waiter.thread());
    contended.unlock();

    assertThat(waiter.get()).isLessThan(TimeUnit.SECONDS.toNanos(30));
  }
}
