package dev.lockstep.locks;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import org.jetbrains.kotlinx.lincheck.LinChecker;
import org.jetbrains.kotlinx.lincheck.annotations.Operation;
import org.jetbrains.kotlinx.lincheck.strategy.stress.StressOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Lincheck, which shares nothing with Lockstep's checker, finds a counter under each lock
 * linearizable.
 */
public class LincheckTest {
  /** Two fields that a reader has to find equal. */
  public abstract static class Counter {
    private final Lock write;
    private final Lock read;
    private int first;
    private int second;

    Counter(Lock write, Lock read) {
      this.write = write;
      this.read = read;
    }

    Counter(Lock lock) {
      this(lock, lock);
    }

    Counter(ReadWriteLock lock) {
      this(lock.writeLock(), lock.readLock());
    }

    @Operation
    public int increment() {
      write.lock();
      try {
        first++;
        return ++second;
      } finally {
        write.unlock();
      }
    }

    @Operation
    public int sum() {
      read.lock();
      try {
        return first + second;
      } finally {
        read.unlock();
      }
    }
  }

  public static class UnderQSpinLock extends Counter {
    public UnderQSpinLock() {
      super(new QSpinLock());
    }
  }

  public static class UnderMutex extends Counter {
    public UnderMutex() {
      super(new Mutex());
    }
  }

  public static class UnderRtMutex extends Counter {
    public UnderRtMutex() {
      super(new RtMutex());
    }
  }

  public static class UnderPiMutex extends Counter {
    public UnderPiMutex() {
      super(new PiMutex());
    }
  }

  public static class UnderRwSemaphore extends Counter {
    public UnderRwSemaphore() {
      super(new RwSemaphore());
    }
  }

  private static void check(Class<?> counter, int iterations) {
    LinChecker.check(
        counter,
        new StressOptions()
            .threads(3)
            .actorsPerThread(3)
            .iterations(iterations)
            .invocationsPerIteration(1000)
            .minimizeFailedScenario(false));
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        UnderQSpinLock.class,
        UnderMutex.class,
        UnderRtMutex.class,
        UnderPiMutex.class,
        UnderRwSemaphore.class
      })
  void aCounterIsLinearizable(Class<?> counter) {
    check(counter, 10);
  }

  @Test
  void aCounterWithNoExclusionIsNot() {
    assertThatThrownBy(() -> check(Yielding.class, 100))
        .hasMessageContaining("Invalid execution results");
  }

  /**
   * Its writers take only the read lock. It gives way in the middle, so that even one processor
   * shows the fault.
   */
  public static class Yielding {
    private final Lock shared = new RwSemaphore().readLock();
    private int count;

    @Operation
    @SuppressWarnings("ThreadPriorityCheck")
    public int increment() {
      shared.lock();
      try {
        int seen = count;
        Thread.yield();
        count = seen + 1;
        return seen;
      } finally {
        shared.unlock();
      }
    }
  }
}
