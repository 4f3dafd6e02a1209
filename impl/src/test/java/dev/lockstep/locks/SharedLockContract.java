package dev.lockstep.locks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import org.junit.jupiter.api.Test;

/** What a read-write lock does on real threads. Its write side is an exclusive lock. */
abstract class SharedLockContract extends ExclusiveLockContract {
  private long first;
  private long second;

  abstract ReadWriteLock newSharedLock();

  @Override
  final Lock newLock() {
    return newSharedLock().writeLock();
  }

  @Test
  void noReaderSeesHalfOfAWrite() throws Exception {
    ReadWriteLock shared = newSharedLock();
    Threads.hammer(
        4,
        20_000,
        () -> {
          boolean writes = ThreadLocalRandom.current().nextInt(4) == 0;
          Lock side = writes ? shared.writeLock() : shared.readLock();
          side.lock();
          try {
            first += writes ? 1 : 0;
            second += writes ? 1 : 0;
            assertThat(first).isEqualTo(second);
          } finally {
            side.unlock();
          }
        });
  }

  @Test
  void aReaderReadsAgainPastAWaitingWriterAndCannotWrite() throws Exception {
    ReadWriteLock shared = newSharedLock();
    assertThat(shared.readLock().tryLock()).isTrue();
    Threads.Running<Boolean> writer = awaitWriter(shared);

    assertThat(Threads.<Boolean>holding(shared.readLock(), shared.readLock()::tryLock)).isTrue();
    assertThatThrownBy(shared.writeLock()::lock).isInstanceOf(IllegalMonitorStateException.class);
    shared.readLock().unlock();
    assertThat(writer.result().isDone()).isFalse();
    shared.readLock().unlock();

    assertThat(writer.get()).isTrue();
    assertThatThrownBy(shared.readLock()::unlock).isInstanceOf(IllegalMonitorStateException.class);
  }

  /** Starts a writer, and returns once it keeps new readers out. */
  static Threads.Running<Boolean> awaitWriter(ReadWriteLock shared) throws Exception {
    Threads.Running<Boolean> writer =
        Threads.start(() -> Threads.holding(shared.writeLock(), () -> true));
    while (Threads.elsewhere(() -> triesAndUnlocks(shared.readLock()))) {
      Thread.sleep(1);
    }
    return writer;
  }

  static boolean triesAndUnlocks(Lock side) {
    boolean taken = side.tryLock();
    if (taken) {
      side.unlock();
    }
    return taken;
  }
}
