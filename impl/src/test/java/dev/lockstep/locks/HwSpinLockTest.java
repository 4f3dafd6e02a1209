package dev.lockstep.locks;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HwSpinLockTest extends ExclusiveLockContract {
  private static final int ROUNDS = 200_000;

  /** The other processor: counts under the lock, and then dies with it. */
  static final class Remote {
    private Remote() {}

    public static void main(String[] arguments) throws IOException {
      ByteBuffer memory = map(Path.of(arguments[0]));
      Lock shared = request(memory, 2).in(HwSpinLock.Mode.RAW);
      count(shared, memory);
      while (!shared.tryLock()) {
        Thread.onSpinWait();
      }
    }
  }

  private static ByteBuffer map(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file, READ, WRITE, CREATE)) {
      return channel.map(FileChannel.MapMode.READ_WRITE, 0, 2 * Integer.BYTES);
    }
  }

  private static HwSpinLock request(ByteBuffer memory, int processor) {
    HwSpinLocks locks = new HwSpinLocks();
    locks.register(new SharedMemoryLocks(memory.slice(0, Integer.BYTES), processor), 0);
    return locks.request(0).orElseThrow();
  }

  private static void count(Lock shared, ByteBuffer memory) {
    for (int round = 0; round < ROUNDS; round++) {
      shared.lock();
      try {
        memory.putInt(Integer.BYTES, memory.getInt(Integer.BYTES) + 1);
      } finally {
        shared.unlock();
      }
    }
  }

  @Override
  Lock newLock() {
    return request(ByteBuffer.allocateDirect(Integer.BYTES), 1).in(HwSpinLock.Mode.PLAIN);
  }

  @Test
  void twoProcessesExcludeEachOtherAndADeadOnesLockIsBusted(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("locks");
    ByteBuffer memory = map(file);
    HwSpinLock hardware = request(memory, 1);
    Lock shared = hardware.in(HwSpinLock.Mode.PLAIN);
    Process remote =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Remote.class.getName(),
                file.toString())
            .start();
    int own = 0;

    while (remote.isAlive()) {
      if (shared.tryLock()) {
        memory.putInt(Integer.BYTES, memory.getInt(Integer.BYTES) + 1);
        shared.unlock();
        own++;
      }
    }

    assertThat(remote.exitValue()).isZero();
    assertThat(memory.getInt(Integer.BYTES)).isEqualTo(ROUNDS + own);
    hardware.bust(3);
    assertThat(shared.tryLock(10, TimeUnit.MILLISECONDS)).isFalse();
    hardware.bust(2);
    assertThat(shared.tryLock()).isTrue();
  }

  @Test
  void memoryThatCannotBeSharedIsRefused() {
    ByteBuffer direct = ByteBuffer.allocateDirect(16);

    for (ByteBuffer unfit :
        List.of(ByteBuffer.allocate(8), direct.asReadOnlyBuffer(), direct.slice(1, 8))) {
      assertThatThrownBy(() -> new SharedMemoryLocks(unfit, 1))
          .isInstanceOf(IllegalArgumentException.class);
    }
  }
}
