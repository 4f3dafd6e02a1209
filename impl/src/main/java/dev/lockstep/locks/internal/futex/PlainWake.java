package dev.lockstep.locks.internal.futex;

import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WakeQueue;
import org.jspecify.annotations.Nullable;

/** The calls that wake or move plain waiters. An instance lasts for one call. */
@SuppressWarnings("LockNotBeforeTry") // Nothing under a bucket's lock throws.
public final class PlainWake {
  private @Nullable WakeQueue woken;

  /** The waiters that have been woken or moved, or an error. */
  private int result;

  PlainWake() {}

  /** FUTEX_WAKE and FUTEX_WAKE_BITSET. */
  public static int wake(FutexWord word, int count, int bitset) {
    if (bitset == 0) {
      return -Errno.EINVAL;
    }
    if (!word.bucket.mayHaveWaiters()) {
      return 0;
    }
    return new PlainWake().wakeUnderLock(word, count, bitset);
  }

  /** Wakes one waiter, for a caller that had to allocate before it changed the word. */
  void wakeOne(FutexWord word) {
    if (word.bucket.mayHaveWaiters()) {
      wakeUnderLock(word, 1, FutexWaiter.ANY_BITS);
    }
  }

  private int wakeUnderLock(FutexWord word, int count, int bitset) {
    word.bucket.lock.lock();
    wakeSome(word, count, bitset);
    word.bucket.lock.unlock();
    return finish();
  }

  /** FUTEX_WAKE_OP. */
  public static int wakeOp(FutexWord first, int count, FutexWord second, int secondCount, int op) {
    PlainWake call = new PlainWake();
    first.bucket.lockWith(second.bucket);
    int compared = WakeOp.apply(op, second);
    if (compared < 0) {
      call.result = compared;
    } else {
      call.wakeSome(first, count, FutexWaiter.ANY_BITS);
    }
    if (compared > 0 && call.result >= 0) {
      call.wakeSome(second, secondCount, FutexWaiter.ANY_BITS);
    }
    first.bucket.unlockWith(second.bucket);
    return call.finish();
  }

  /** FUTEX_CMP_REQUEUE or, unless it is to {@code compare}, FUTEX_REQUEUE. */
  public static int requeue(
      FutexWord source, boolean compare, int expected, FutexWord target, int wakes, int moves) {
    if (wakes < 0 || moves < 0) {
      return -Errno.EINVAL;
    }
    PlainWake call = new PlainWake();
    // Or a waker of the target could miss waiters that are as good as moved.
    target.bucket.announce();
    source.bucket.lockWith(target.bucket);
    if (compare && source.get() != expected) {
      call.result = -Errno.EAGAIN;
    } else {
      call.wakeAndMove(source, target, wakes, moves);
    }
    source.bucket.unlockWith(target.bucket);
    target.bucket.retract();
    return call.finish();
  }

  /** As in Linux, a count below 1 wakes one. */
  private void wakeSome(FutexWord word, int count, int bitset) {
    int left = Math.max(count, 1);
    FutexWaiter each = word.bucket.first(word);
    while (each != null && left > 0 && admits(each)) {
      FutexWaiter next = word.bucket.after(each);
      if ((each.bitset & bitset) != 0) {
        release(each);
        left--;
      }
      each = next;
    }
  }

  private void wakeAndMove(FutexWord source, FutexWord target, int wakes, int moves) {
    FutexWaiter each = source.bucket.first(source);
    while (each != null && result - wakes < moves && admits(each)) {
      FutexWaiter next = source.bucket.after(each);
      if (result < wakes) {
        release(each);
      } else {
        source.bucket.move(each, target);
        result++;
      }
      each = next;
    }
  }

  private boolean admits(FutexWaiter waiter) {
    if (!waiter.isPlain()) {
      result = -Errno.EINVAL;
    }
    return waiter.isPlain();
  }

  private void release(FutexWaiter waiter) {
    // Its call may return as soon as it is released, and its wake-up come as soon as it is added.
    Task task = waiter.task;
    result++;
    waiter.word.bucket.dequeue(waiter);
    waiter.publishHome(null);
    woken = WakeQueue.add(woken, task);
  }

  private int finish() {
    WakeQueue.wakeAll(woken);
    return result;
  }
}
