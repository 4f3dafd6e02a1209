package dev.lockstep.locks.internal.futex;

import dev.lockstep.locks.internal.scheduler.Scheduler;
import java.util.concurrent.atomic.AtomicInteger;

/** The buckets. An object has no address to hash, so futexes are dealt to them in turn. */
final class FutexTable {
  private static final FutexBucket[] BUCKETS = new FutexBucket[Scheduler.futexBuckets()];
  private static final AtomicInteger DEALT = new AtomicInteger();

  static {
    for (int index = 0; index < BUCKETS.length; index++) {
      BUCKETS[index] = new FutexBucket(index);
    }
  }

  private FutexTable() {}

  static FutexBucket nextBucket() {
    return BUCKETS[(DEALT.getAndIncrement() & Integer.MAX_VALUE) % BUCKETS.length];
  }
}
