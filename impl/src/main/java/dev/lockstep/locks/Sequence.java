package dev.lockstep.locks;

import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.seqlock.Counting;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A count that tells a reader whether a writer has been at work.
 *
 * <pre>
 *   writer:  count = odd;  store-store;  writes the data;  release;  count = even
 *   reader:  start = count;  acquire;  reads the data;  load-load;  count == start?
 * </pre>
 *
 * If the reader has seen any of a writer's data, the two narrow fences make it see that writer's
 * odd count too. The release and the acquire make it see all the data that came before its start. A
 * store-store fence would not do there, since it would leave out an earlier writer's data.
 *
 * <p>The three kinds of seqlock extend it, which spares each read a load.
 */
abstract class Sequence {
  /** What {@link #pass} returns if a writer has interfered. */
  static final Object TORN = new Object();

  private static final VarHandle COUNT = Handles.field(MethodHandles.lookup(), "count", long.class);

  /** Written by one writer at a time, who may therefore read it plainly. */
  private long count;

  static boolean isOdd(long count) {
    return (count & 1) != 0;
  }

  final long sample() {
    // Acquire: pairs with the release in close.
    return (long) COUNT.getAcquire(this);
  }

  /** Returns an even count, which it has read just once. */
  final long awaitEven() {
    int spins = 0;
    long start = sample();
    while (isOdd(start)) {
      spins = Scheduler.relax(spins);
      start = sample();
    }
    return start;
  }

  /** If a writer is at work, it returns the count before that, which will not come again. */
  final long sampleEven() {
    return sample() & ~1L;
  }

  final boolean hasMoved(long start) {
    // Pairs with the fence in guard.
    VarHandle.loadLoadFence();
    return (long) COUNT.getOpaque(this) != start;
  }

  /** Runs a reader's body once. What it returns or throws counts only if the count is unchanged. */
  final <S> @Nullable Object pass(
      long start, S source, Function<? super S, ? extends @Nullable Object> body) {
    Object result;
    try {
      result = body.apply(source);
    } catch (RuntimeException e) {
      if (hasMoved(start)) {
        return TORN;
      }
      throw e;
    }
    return hasMoved(start) ? TORN : result;
  }

  /** For a writer. */
  final boolean isOpen() {
    return isOdd(count);
  }

  final void open() {
    COUNT.setOpaque(this, Counting.next(count));
    guard();
  }

  final void close() {
    // Release: pairs with the acquire in sample.
    COUNT.setRelease(this, Counting.next(count));
  }

  /** Keeps the writes that follow behind the change of the count. */
  final void guard() {
    // Pairs with the fence in hasMoved.
    VarHandle.storeStoreFence();
  }
}
