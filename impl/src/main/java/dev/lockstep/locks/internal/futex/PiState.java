package dev.lockstep.locks.internal.futex;

import dev.lockstep.locks.internal.Handles;
import dev.lockstep.locks.internal.rt_mutex.PiTask;
import dev.lockstep.locks.internal.rt_mutex.PriorityList;
import dev.lockstep.locks.internal.rt_mutex.RtLock;
import dev.lockstep.locks.internal.scheduler.Preemption;
import dev.lockstep.locks.internal.scheduler.Task;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Joins a contended PI futex to an rt_mutex. Its {@link #owner} follows the word. The rt_mutex's
 * owner differs from it after a theft, until one of the two tasks has set the word right.
 */
@SuppressWarnings("LockNotBeforeTry") // Nothing under piLock throws.
public final class PiState {
  private static final VarHandle REFS = Handles.field(MethodHandles.lookup(), "refs", int.class);

  final FutexWord word;
  final RtLock lock;
  private final PriorityList.Entry<PiState> place = new PriorityList.Entry<>(this);

  /**
   * The task on whose list it is, or null once that has ended. The rt_mutex's waitLock guards it.
   */
  @Nullable Task owner;

  /** The waiters, and the calls that are at work on it. */
  @SuppressWarnings({"UnusedVariable", "FieldCanBeFinal"}) // Reached through REFS.
  private int refs = 1;

  /** The caller holds the owner's {@code piLock}, and gets the first reference. */
  PiState(FutexWord word, Task owner) {
    this.word = word;
    this.lock = new RtLock(word.name, PiTask.of(owner));
    this.owner = owner;
    FutexTask.of(owner).states.add(place, 0);
  }

  /**
   * For a caller that knows of another reference. Taking one publishes nothing, so it needs no
   * release.
   */
  void get() {
    int unused = (int) REFS.getAndAddAcquire(this, 1);
  }

  /** Fails if the last reference has gone. */
  boolean tryGet() {
    int seen = (int) REFS.getOpaque(this);
    while (seen != 0) {
      int found = (int) REFS.compareAndExchangeAcquire(this, seen, seen + 1);
      if (found == seen) {
        return true;
      }
      seen = found;
    }
    return false;
  }

  void put() {
    // The owner's exit spins from the last put to the unlink, and may be more urgent than we are.
    Preemption.disable();
    // Volatile: the last holder sees what all others did, and so needs no waitLock.
    if ((int) REFS.getAndAdd(this, -1) == 1) {
      unlink();
    }
    Preemption.enable();
  }

  /** Takes it off its owner's list, if it has an owner. */
  void unlink() {
    Task old = owner;
    if (old != null) {
      PiTask.of(old).piLock.lock();
      FutexTask.of(old).states.remove(place);
      owner = null;
      PiTask.of(old).piLock.unlock();
    }
  }

  void passTo(Task heir) {
    unlink();
    PiTask.of(heir).piLock.lock();
    FutexTask.of(heir).states.add(place, 0);
    owner = heir;
    PiTask.of(heir).piLock.unlock();
  }
}
