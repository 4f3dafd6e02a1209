package dev.lockstep.bench.internal.stress;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import org.openjdk.jcstress.infra.results.III_Result;

/**
 * Plain data under a lock. Two writers have to take turns, and a reader sees all of a write or
 * none.
 */
abstract class Guarded {
  private final Lock write;
  private final Lock read;
  private int first;
  private int second;

  Guarded(Lock lock) {
    write = lock;
    read = lock;
  }

  Guarded(ReadWriteLock lock) {
    write = lock.writeLock();
    read = lock.readLock();
  }

  /** Returns how many increments came before it. */
  final int increment() {
    write.lock();
    try {
      first++;
      return second++;
    } finally {
      write.unlock();
    }
  }

  /** Returns 0 unless it sees half of an increment. */
  final int difference() {
    read.lock();
    try {
      return first - second;
    } finally {
      read.unlock();
    }
  }

  final void one(III_Result result) {
    result.r1 = increment();
  }

  final void other(III_Result result) {
    result.r3 = difference();
    result.r2 = increment();
  }
}
