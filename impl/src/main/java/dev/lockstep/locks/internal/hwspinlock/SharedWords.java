package dev.lockstep.locks.internal.hwspinlock;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;

/** Words in memory that another process may have mapped too. The checker stands in for it. */
public final class SharedWords {
  private static final VarHandle WORD =
      MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.nativeOrder());

  private final ByteBuffer memory;

  /** Takes the bytes from the buffer's position to its limit. */
  public SharedWords(ByteBuffer buffer) {
    memory = buffer.slice();
    if (!memory.isDirect()
        || memory.isReadOnly()
        || memory.alignmentOffset(0, Integer.BYTES) != 0) {
      throw new IllegalArgumentException(
          "the memory has to be direct or mapped, writable, and aligned to 4 bytes");
    }
  }

  public int size() {
    return memory.capacity() / Integer.BYTES;
  }

  /** Java has no relaxed compare-and-set that cannot fail for no reason. */
  public boolean replace(int index, int expected, int value) {
    return (int) WORD.compareAndExchangeAcquire(memory, offset(index), expected, value) == expected;
  }

  public void set(int index, int value) {
    WORD.setOpaque(memory, offset(index), value);
  }

  private int offset(int index) {
    return Objects.checkIndex(index, size()) * Integer.BYTES;
  }
}
