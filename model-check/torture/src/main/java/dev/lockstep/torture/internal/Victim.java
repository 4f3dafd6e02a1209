package dev.lockstep.torture.internal;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/** A lock under torture, with what it protects. */
final class Victim {
  final String name;
  final Lock writeLock;
  final @Nullable Lock readLock;

  /** Plain, so that a missing ordering shows as a lost increment. */
  long writes;

  private final AtomicReference<@Nullable Thread> writer = new AtomicReference<>();
  private final LongAdder readers = new LongAdder();

  Victim(String name, Lock writeLock, @Nullable Lock readLock) {
    this.name = name;
    this.writeLock = writeLock;
    this.readLock = readLock;
  }

  /** Returns who else is inside and must not be, if anybody. */
  Optional<String> enter(boolean reads) {
    Thread other = writer.getOpaque();
    if (reads) {
      readers.increment();
    } else {
      writer.setOpaque(Thread.currentThread());
      writes++;
    }
    return other != null
        ? Optional.of(other.getName())
        : !reads && readers.sum() != 0 ? Optional.of("a reader") : Optional.empty();
  }

  void leave(boolean reads) {
    if (reads) {
      readers.decrement();
    } else {
      writer.setOpaque(null);
    }
  }
}
