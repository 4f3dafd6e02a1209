package dev.lockstep.locks.internal.rt_mutex;

import dev.lockstep.locks.QSpinLock;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Carries a change of priority along a chain of blocked owners, and looks for a cycle on the way.
 *
 * <pre>
 *   ... --owner--> task --waits for--> lock --owner--> next task --waits for--> next lock ...
 *                piLock, then a try for waitLock;
 *                                      waitLock, then piLock
 * </pre>
 *
 * It holds two inner locks at most, and none between links. So the chain can change under it, and
 * each link begins by testing whether there is still work to do.
 */
@SuppressWarnings("LockNotBeforeTry") // Nothing under the inner locks allocates or throws.
public final class ChainWalk {
  /** Why a walk ends. */
  public enum Exit {
    /** The task waits no more. */
    UNBLOCKED,
    /** It waits for another lock by now, and has made its own walk from there. */
    MOVED_ON,
    /** It has no donor any more. */
    NO_DONOR,
    /** It has a better donor. */
    OUTRANKED,
    /** It waits with the priority that it has. */
    UNCHANGED,
    /** The lock that the walk set out from has been released. */
    ORIGIN_RELEASED,
    /** The link's lock has no owner. */
    OWNERLESS,
    /** Its owner is not blocked. */
    CHAIN_ENDS,
    /** Its top waiter is the same as before, so its owner's priority is too. */
    NOTHING_TO_PASS,
    /** The walk has crossed {@link Scheduler#maxLockDepth} links. */
    TOO_DEEP
  }

  /** A walk has to go on when the heap is full. It then uses this one, under its monitor. */
  private static final ChainWalk RESERVE = new ChainWalk();

  /** The waiter whose blocking started the walk, or null. */
  private @Nullable RtWaiter origin;

  private PiTask task;

  /** What {@link #task} waited for when the walk last looked. */
  private RtLock lock;

  /** The task whose priority {@link #task} has just been lent, or null if it may have lost some. */
  private @Nullable PiTask donor;

  /** Whether the walk goes on in search of a cycle when no priority changes any more. */
  private boolean searching;

  private boolean requeueing;
  private boolean suspicious;

  @SuppressWarnings("NullAway.Init") // Each walk begins by setting them.
  private ChainWalk() {}

  /** Returns whether the chain seemed to have no end, or to be too long. */
  public static boolean afterBlocking(RtWaiter origin, PiTask owner, RtLock next, boolean full) {
    return walk(origin, owner, next, full);
  }

  /** For a blocked task that has lost a donor, or been given a new priority. */
  static void afterChange(PiTask task, RtLock next) {
    walk(null, task, next, false);
  }

  private static boolean walk(@Nullable RtWaiter origin, PiTask task, RtLock lock, boolean full) {
    ChainWalk walk;
    try {
      walk = new ChainWalk();
    } catch (OutOfMemoryError shortage) {
      return walkInReserve(origin, task, lock, full);
    }
    return walk.from(origin, task, lock, full);
  }

  private static boolean walkInReserve(
      @Nullable RtWaiter origin, PiTask task, RtLock lock, boolean full) {
    synchronized (RESERVE) {
      return RESERVE.from(origin, task, lock, full);
    }
  }

  private boolean from(@Nullable RtWaiter origin, PiTask task, RtLock lock, boolean full) {
    this.origin = origin;
    this.task = task;
    this.lock = lock;
    donor = origin == null ? null : origin.task;
    searching = full;
    requeueing = true;
    suspicious = false;
    return run() == Exit.TOO_DEEP || suspicious;
  }

  private Exit run() {
    for (int depth = 0; depth < Scheduler.maxLockDepth(); depth++) {
      Exit exit = lockLink();
      if (exit == null) {
        exit = crossLink();
      }
      if (exit != null) {
        return exit;
      }
    }
    return Exit.TOO_DEEP;
  }

  /** Returns null with both locks of the link held, or an exit with neither. */
  private @Nullable Exit lockLink() {
    for (int spins = 0; ; spins = Scheduler.relax(spins)) {
      task.piLock.lock();
      Exit exit = visit();
      // This is against the order of the two locks, so it may only be tried.
      if (exit == null && lock.waitLock.tryLock()) {
        return null;
      }
      task.piLock.unlock();
      if (exit != null) {
        return exit;
      }
    }
  }

  /** The exit tests that the task's {@code piLock} is enough for. */
  private @Nullable Exit visit() {
    RtWaiter waiter = task.blockedOn;
    if (waiter == null) {
      return Exit.UNBLOCKED;
    }
    if (waiter.lock != lock) {
      return Exit.MOVED_ON;
    }
    RtWaiter topDonor = task.donors.first();
    if (donor != null && topDonor == null) {
      return Exit.NO_DONOR;
    }
    boolean outranked = donor != null && Objects.requireNonNull(topDonor).task != donor;
    if (outranked || waiter.key() == task.priority) {
      if (!searching) {
        return outranked ? Exit.OUTRANKED : Exit.UNCHANGED;
      }
      requeueing = false;
    }
    return origin != null && Objects.requireNonNull(origin.lock).owner() == null
        ? Exit.ORIGIN_RELEASED
        : null;
  }

  /** Drops both locks. Returns null if there is a next link. */
  private @Nullable Exit crossLink() {
    QSpinLock waitLock = lock.waitLock;
    PiTask owner = lock.owner();
    if (origin != null && (lock == origin.lock || owner == origin.task)) {
      // Linux stops here, and leaves behind whatever priority the walk still carries.
      // It also blames the origin for a return to the first lock, by a cycle of other tasks.
      suspicious |= owner == origin.task;
      searching = false;
    }
    RtWaiter waiter = Objects.requireNonNull(task.blockedOn);
    RtWaiter oldTop = Objects.requireNonNull(lock.top());
    boolean lowered = task.priority < waiter.key();
    if (requeueing) {
      lock.waiters.remove(waiter.place);
      lock.waiters.add(waiter.place, task.priority);
    }
    task.piLock.unlock();
    RtWaiter top = Objects.requireNonNull(lock.top());
    Exit exit;
    if (owner == null) {
      exit = Exit.OWNERLESS;
      if (top != oldTop) {
        // The last unlock's wake-up went to the old one.
        lock.kind.wake(top.task.task);
      }
    } else {
      // Linux names the donor after a fall too, and then stops at an owner that has a better one.
      donor = lowered ? null : top.task;
      exit = passOn(owner, requeueing && (waiter == top || waiter == oldTop) ? oldTop : null);
    }
    waitLock.unlock();
    return exit;
  }

  /** Takes the owner's donor for this lock if that is out of date, and otherwise null. */
  private @Nullable Exit passOn(PiTask owner, @Nullable RtWaiter oldTop) {
    owner.piLock.lock();
    if (oldTop != null) {
      owner.replaceDonor(oldTop, lock.top());
    }
    RtLock next = owner.awaitedLock();
    owner.piLock.unlock();
    if (next == null) {
      return Exit.CHAIN_ENDS;
    }
    if (oldTop == null && !searching) {
      return Exit.NOTHING_TO_PASS;
    }
    task = owner;
    lock = next;
    return null;
  }
}
