package dev.lockstep.locks.internal.futex;

import dev.lockstep.locks.internal.rt_mutex.PiTask;
import dev.lockstep.locks.internal.scheduler.Task;
import org.jspecify.annotations.Nullable;

/**
 * One attempt, under the bucket's lock, to take a PI futex for a task or else to get hold of its
 * {@link PiState}.
 */
@SuppressWarnings("LockNotBeforeTry") // Nothing under waitLock throws.
public final class PiClaim {
  /** The futex has an owner, and {@link #state} is set. */
  static final int ATTACHED = 0;

  static final int TAKEN = 1;

  /** No error: the caller drops its locks, calls {@link #awaitExit}, and begins again. */
  static final int RETRY = Integer.MIN_VALUE;

  /** A reference that the caller has to put, or to pass on. */
  @Nullable PiState state;

  private @Nullable Task exiting;

  PiClaim() {}

  /**
   * With {@code expectWaiters}, a futex that is taken gets the waiters bit and a state too.
   *
   * @throws OutOfMemoryError if there is no room for a state. The word may then have the waiters
   *     bit, which does no harm, and with {@code expectWaiters} it may have been taken.
   */
  int attempt(FutexWord word, Task task, boolean expectWaiters) {
    int seen = word.get();
    if (PiWord.tid(seen) == task.id) {
      return -Errno.EDEADLK;
    }
    FutexWaiter top = word.bucket.first(word);
    if (top != null) {
      return top.state == null ? -Errno.EINVAL : attachToState(top.state, seen);
    }
    if (PiWord.tid(seen) == 0) {
      return takeWord(word, seen, task, expectWaiters);
    }
    int marked = seen | PiWord.WAITERS;
    return word.compareAndSet(seen, marked) ? attachToOwner(word, marked) : RETRY;
  }

  private int takeWord(FutexWord word, int seen, Task task, boolean expectWaiters) {
    int taken = (seen & PiWord.OWNER_DIED) | (expectWaiters ? PiWord.WAITERS : 0) | task.id;
    if (!word.compareAndSet(seen, taken)) {
      return RETRY;
    }
    if (expectWaiters) {
      newState(word, task);
    }
    return TAKEN;
  }

  private int attachToState(PiState found, int seen) {
    found.lock.waitLock.lock();
    int result =
        found.word.get() != seen ? RETRY : agree(seen, found.owner) ? ATTACHED : -Errno.EINVAL;
    if (result == ATTACHED) {
      found.get();
      state = found;
    }
    found.lock.waitLock.unlock();
    return result;
  }

  /** An exit clears the word's id first, and the state's owner later. */
  private static boolean agree(int word, @Nullable Task owner) {
    int tid = PiWord.tid(word);
    return tid == 0 ? PiWord.ownerDied(word) : owner != null && owner.id == tid;
  }

  private int attachToOwner(FutexWord word, int seen) {
    Task owner = FutexTask.withTid(PiWord.tid(seen));
    FutexTask.Life life = owner == null ? FutexTask.Life.DEAD : newState(word, owner);
    if (life == FutexTask.Life.ALIVE) {
      return ATTACHED;
    }
    if (life == FutexTask.Life.EXITING) {
      exiting = owner;
      return RETRY;
    }
    // The exit may have marked the word since it was read.
    return word.get() != seen ? RETRY : -Errno.ESRCH;
  }

  /** Makes a state unless the owner's exit has begun, which might miss it. */
  private FutexTask.Life newState(FutexWord word, Task owner) {
    PiTask.of(owner).piLock.lock();
    try {
      FutexTask.Life life = FutexTask.of(owner).life;
      if (life == FutexTask.Life.ALIVE) {
        state = new PiState(word, owner);
      }
      return life;
    } finally {
      PiTask.of(owner).piLock.unlock();
    }
  }

  /** If the attempt met an owner in its exit, waits for the end of that. */
  void awaitExit() {
    if (exiting != null) {
      FutexTask.of(exiting).exitLock.lock();
      FutexTask.of(exiting).exitLock.unlock();
    }
  }
}
