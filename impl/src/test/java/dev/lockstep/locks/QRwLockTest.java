package dev.lockstep.locks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.locks.ReadWriteLock;
import org.junit.jupiter.api.Test;

class QRwLockTest extends SharedLockContract {
  @Override
  ReadWriteLock newSharedLock() {
    return new QRwLock();
  }

  @Test
  void anUrgentReaderPassesAWaitingWriter() throws Exception {
    QRwLock shared = new QRwLock();
    assertThat(shared.readLock().tryLock()).isTrue();
    Threads.Running<Boolean> writer = awaitWriter(shared);

    assertThat(
            Threads.succeedsElsewhere(
                () -> Threads.holding(shared.urgentReadLock(), writer.result()::isDone)))
        .isFalse();

    shared.readLock().unlock();
    assertThat(writer.get()).isTrue();
  }
}
