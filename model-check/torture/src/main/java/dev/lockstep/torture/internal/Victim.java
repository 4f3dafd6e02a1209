package dev.lockstep.torture.internal;

import dev.lockstep.locks.QRwLock;
import dev.lockstep.locks.SeqLock;
import dev.lockstep.locks.WwClass;
import dev.lockstep.locks.WwMutex;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A lock under torture, with what it protects. */
final class Victim {
  final String name;
  final Lock writeLock;

  /** Gives a reader the lock for its next round, if readers lock. */
  @Nullable Supplier<Lock> readLock;

  /** The lock, if its readers take none. */
  @Nullable SeqLock sequence;

  /** The class of the lock, if it can be taken in transactions. */
  @Nullable WwClass family;

  /** Plain, so that a missing ordering shows as a lost increment. */
  long writes;

  /** It catches up with {@link #writes} when a writer leaves. */
  private long finished;

  private final AtomicReference<@Nullable Thread> writer = new AtomicReference<>();
  private final LongAdder readers = new LongAdder();

  Victim(String name, Lock writeLock) {
    this.name = name;
    this.writeLock = writeLock;
  }

  static Victim shared(String name, ReadWriteLock lock) {
    Victim victim = new Victim(name, lock.writeLock());
    victim.readLock = lock::readLock;
    return victim;
  }

  /** Urgent readers are rare, since a stream of them may starve the rest. */
  static Victim queued(String name, QRwLock lock) {
    Victim victim = new Victim(name, lock.writeLock());
    victim.readLock =
        () ->
            ThreadLocalRandom.current().nextInt(16) == 0 ? lock.urgentReadLock() : lock.readLock();
    return victim;
  }

  static Victim sequenced(String name, SeqLock lock) {
    Victim victim = new Victim(name, lock.writeLock());
    victim.sequence = lock;
    return victim;
  }

  static Victim transacted(String name, WwClass family, WwMutex.Base base) {
    Victim victim = new Victim(name, new WwMutex(family, base));
    victim.family = family;
    return victim;
  }

  /** The body of a lockless read: whether it sees a write that has begun and not ended. */
  boolean isTorn() {
    return finished != writes;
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
      finished = writes;
      writer.setOpaque(null);
    }
  }
}
