package dev.lockstep.locks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.locks.ReadWriteLock;
import org.junit.jupiter.api.Test;

class RtRwSemaphoreTest extends SharedLockContract {
  @Override
  ReadWriteLock newSharedLock() {
    return new RtRwSemaphore();
  }

  @Test
  void aWriterInheritsUntilItDowngrades() throws Exception {
    RtRwSemaphore semaphore = new RtRwSemaphore();
    assertThat(semaphore.writeLock().tryLock()).isTrue();
    Threads.Running<Boolean> urgent =
        Threads.start(
                () -> {
                  ThreadPriority.current().setBase(4);
                  return Threads.holding(semaphore.readLock(), () -> true);
                })
            .asleepOn(semaphore);
    assertThat(ThreadPriority.current().effective()).isEqualTo(4);

    semaphore.downgrade();

    assertThat(urgent.get()).isTrue();
    assertThat(ThreadPriority.current().effective()).isZero();
    semaphore.readLock().unlock();
  }
}
