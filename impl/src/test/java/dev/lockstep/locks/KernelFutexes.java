package dev.lockstep.locks;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;

/** The running kernel's private futexes, on memory of this process. */
final class KernelFutexes implements FutexCalls {
  private static final long SYS_FUTEX = Platform.isIntel() ? 202 : 98;
  private static final long SYS_GETTID = Platform.isIntel() ? 186 : 178;
  private static final Function SYSCALL = Function.getFunction("c", "syscall");

  private static final int WAIT = 0;
  private static final int WAKE = 1;
  private static final int REQUEUE = 3;
  private static final int CMP_REQUEUE = 4;
  private static final int WAKE_OP = 5;
  private static final int LOCK_PI = 6;
  private static final int UNLOCK_PI = 7;
  private static final int TRYLOCK_PI = 8;
  private static final int WAIT_BITSET = 9;
  private static final int WAKE_BITSET = 10;
  private static final int WAIT_REQUEUE_PI = 11;
  private static final int CMP_REQUEUE_PI = 12;
  private static final int PRIVATE = 128;

  private final Memory words = new Memory(4L * WORDS);

  KernelFutexes() {
    words.clear();
  }

  private long address(int word) {
    return Pointer.nativeValue(words) + 4L * word;
  }

  /** The fourth argument is a time-out or a second count. */
  private int futex(int op, int word, int value, Object fourth, int other, int third) {
    long result =
        SYSCALL.invokeLong(
            new Object[] {
              SYS_FUTEX,
              address(word),
              (long) (op | PRIVATE),
              (long) value,
              fourth,
              address(other),
              (long) third
            });
    return result < 0 ? -Native.getLastError() : (int) result;
  }

  private static Object timespec(long startNanos, long millis) {
    if (millis == NO_LIMIT) {
      return 0L;
    }
    long nanos = startNanos + TimeUnit.MILLISECONDS.toNanos(millis);
    return millis < 0
        ? new long[] {-1, 0}
        : new long[] {nanos / 1_000_000_000, nanos % 1_000_000_000};
  }

  @Override
  public int tid() {
    return (int) SYSCALL.invokeLong(new Object[] {SYS_GETTID});
  }

  @Override
  public boolean isAsleep(Thread thread, int tid) throws IOException {
    String call = Files.readString(Path.of("/proc/self/task/" + tid + "/syscall"));
    return IntStream.range(0, WORDS)
        .anyMatch(
            word -> call.startsWith(SYS_FUTEX + " 0x" + Long.toHexString(address(word)) + " "));
  }

  @Override
  public int get(int word) {
    return words.getInt(4L * word);
  }

  @Override
  public void set(int word, int value) {
    words.setInt(4L * word, value);
  }

  @Override
  public int await(int word, int expected, long millis) {
    return futex(WAIT, word, expected, timespec(0, millis), 0, 0);
  }

  @Override
  public int awaitBitset(int word, int expected, int bitset, long millis) {
    return futex(WAIT_BITSET, word, expected, timespec(System.nanoTime(), millis), 0, bitset);
  }

  @Override
  public int wake(int word, int count) {
    return futex(WAKE, word, count, 0L, 0, 0);
  }

  @Override
  public int wakeBitset(int word, int count, int bitset) {
    return futex(WAKE_BITSET, word, count, 0L, 0, bitset);
  }

  @Override
  public int requeue(int word, int target, int wakes, int moves) {
    return futex(REQUEUE, word, wakes, (long) moves, target, 0);
  }

  @Override
  public int cmpRequeue(int word, int expected, int target, int wakes, int moves) {
    return futex(CMP_REQUEUE, word, wakes, (long) moves, target, expected);
  }

  @Override
  public int wakeOp(int word, int count, int other, int otherCount, int op) {
    return futex(WAKE_OP, word, count, (long) otherCount, other, op);
  }

  @Override
  public int lockPi(int word, long millis) {
    return futex(
        LOCK_PI,
        word,
        0,
        timespec(TimeUnit.MILLISECONDS.toNanos(System.currentTimeMillis()), millis),
        0,
        0);
  }

  @Override
  public int tryLockPi(int word) {
    return futex(TRYLOCK_PI, word, 0, 0L, 0, 0);
  }

  @Override
  public int unlockPi(int word) {
    return futex(UNLOCK_PI, word, 0, 0L, 0, 0);
  }

  @Override
  public int awaitRequeuePi(int word, int expected, int target, long millis) {
    return futex(WAIT_REQUEUE_PI, word, expected, timespec(System.nanoTime(), millis), target, 0);
  }

  @Override
  public int cmpRequeuePi(int word, int expected, int target, int more) {
    return futex(CMP_REQUEUE_PI, word, 1, (long) more, target, expected);
  }
}
