package dev.lockstep.locks;

import dev.lockstep.locks.internal.hwspinlock.SharedWords;
import java.nio.ByteBuffer;

/**
 * A bank of locks in memory that several processes map. Each lock is four bytes in native order: 0
 * if it is free, and otherwise the number of the processor that holds it.
 *
 * <pre>{@code
 * try (FileChannel file = FileChannel.open(path, READ, WRITE, CREATE)) {
 *   HwLockDevice bank = new SharedMemoryLocks(file.map(READ_WRITE, 0, 32 * 4), processor);
 * }
 * }</pre>
 */
public final class SharedMemoryLocks implements HwLockDevice {
  private static final int FREE = 0;

  private final SharedWords words;
  private final int processor;

  /**
   * Uses the bytes from the buffer's position to its limit as they are. New ones have to be zero.
   *
   * @param processor a number above 0 that no other user of the memory has
   * @throws IllegalArgumentException if it is not above 0, or the buffer is not direct, writable
   *     and aligned to four bytes
   */
  public SharedMemoryLocks(ByteBuffer memory, int processor) {
    if (processor <= FREE) {
      throw new IllegalArgumentException("a processor's number has to be above 0");
    }
    words = new SharedWords(memory);
    this.processor = processor;
  }

  @Override
  public int size() {
    return words.size();
  }

  @Override
  public boolean tryLock(int lock) {
    return words.replace(lock, FREE, processor);
  }

  @Override
  public void unlock(int lock) {
    words.set(lock, FREE);
  }

  @Override
  public void bust(int lock, int holder) {
    words.replace(lock, holder, FREE);
  }
}
