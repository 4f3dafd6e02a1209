package dev.lockstep.suite.internal.hwspinlock;

import dev.lockstep.locks.internal.hwspinlock.SharedWords;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Stands in for {@link SharedWords}: all buffers are one word of the heap. */
final class WordsModel {
  static final AtomicInteger WORD = new AtomicInteger();

  WordsModel(@Nullable ByteBuffer buffer) {}

  int size() {
    return 1;
  }

  boolean replace(int index, int expected, int value) {
    return WORD.compareAndExchangeAcquire(expected, value) == expected;
  }

  void set(int index, int value) {
    WORD.setOpaque(value);
  }
}
