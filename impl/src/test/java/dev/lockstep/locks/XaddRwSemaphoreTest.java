package dev.lockstep.locks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.locks.ReadWriteLock;
import org.junit.jupiter.api.Test;

class XaddRwSemaphoreTest extends SharedLockContract {
  @Override
  ReadWriteLock newSharedLock() {
    return new XaddRwSemaphore();
  }

  @Test
  void aDowngradeLetsTheSleepingReadersInAndNoWriter() throws Exception {
    XaddRwSemaphore shared = new XaddRwSemaphore();
    assertThat(shared.writeLock().tryLock()).isTrue();
    Threads.Running<Boolean> reader =
        Threads.start(() -> Threads.holding(shared.readLock(), () -> true)).asleepOn(shared);

    shared.downgrade();

    assertThat(reader.get()).isTrue();
    assertThat(Threads.succeedsElsewhere(shared.writeLock()::tryLock)).isFalse();
    shared.readLock().unlock();
    assertThat(Threads.succeedsElsewhere(shared.writeLock()::tryLock)).isTrue();
  }
}
