package dev.lockstep.suite.internal.ww_mutex;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.ThreadPriority;
import dev.lockstep.locks.WwClass;
import dev.lockstep.locks.WwContext;
import dev.lockstep.locks.WwMutex;
import dev.lockstep.locks.WwMutex.Result;
import dev.lockstep.suite.internal.Calm;
import dev.lockstep.suite.internal.LockCalls;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.SchedulerModel;
import dev.lockstep.suite.internal.ww_mutex.WwCast.Given;
import java.util.Arrays;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * The harness. Each task runs transactions that take locks in any order, and that back off when
 * they are told to. All tasks run the same code. Its phases are those of {@code Transactions}.
 */
final class WwClient implements Workload {
  private final WwClass family = WwCast.newClass();
  private final WwMutex[] locks = WwCast.newLocks(family);
  private final WwBooks[] books = new WwBooks[Steps.tasks()];
  private final WwBooks end = new WwBooks();

  /** What each lock protects. The values never matter, but their races do. */
  private final int[] data = new int[locks.length];

  private final @Nullable Calm calm = Given.overlap() > 0 ? new Calm(Given.overlap()) : null;
  @Unwatched private int ready;

  WwClient() {
    Arrays.setAll(books, task -> new WwBooks());
    if (calm != null) {
      SchedulerModel.follow(calm);
    }
  }

  @Override
  public void run(int task) {
    WwBooks mine = books[task];
    if (Given.priorities() > 1) {
      ThreadPriority.current().setBase(Steps.choose(Given.priorities()));
    }
    do {
      if (calm == null) {
        Steps.idle();
      }
      if (Given.mayLackContext() && Steps.choose(2) == 1) {
        awaitOthers();
        lockAlone(mine);
      } else {
        transact(mine);
      }
    } while (calm == null);
  }

  /** In a calm run, all stamps are drawn before the first lock is taken. */
  private void awaitOthers() {
    if (calm != null) {
      ready++;
      Steps.pause("all have begun");
      Steps.await(ready == Steps.tasks());
    }
  }

  private void beginCall() {
    if (calm != null) {
      calm.beginCall();
    }
  }

  private void endCall(WwBooks mine, boolean taken) {
    if (taken) {
      data[mine.target] = 0;
    }
    mine.returned(taken);
    if (calm != null) {
      calm.endCall();
    }
  }

  private void lockAlone(WwBooks mine) {
    beginCall();
    mine.aimAt(Steps.choose(locks.length));
    Lock lock = locks[mine.target];
    endCall(mine, Given.anyCall() ? LockCalls.EXCLUSIVE.any(lock) : LockCalls.EXCLUSIVE.lock(lock));
    unlockAll(mine);
  }

  private void transact(WwBooks mine) {
    WwContext context = family.begin();
    mine.begin(context, end);
    awaitOthers();
    takeAndRelease(mine, context);
    while (Given.endless()) {
      Steps.rest();
      takeAndRelease(mine, context);
    }
    Steps.pause("the transaction ends");
    context.close();
    // Tasks share no present under weak memory, so one that has ended may still be met.
    if (!Steps.isWeak()) {
      mine.end();
    }
  }

  private void takeAndRelease(WwBooks mine, WwContext context) {
    Result result;
    do {
      Steps.pause("the next lock");
      int lock = Steps.choose(locks.length);
      Steps.await(Given.anyCall() || !mine.has(lock));
      result = call(mine, context, lock, false);
      if (result == Result.BACK_OFF) {
        Steps.enter("backed off");
        Steps.pause("backs off");
        Steps.enter(Steps.IDLE);
        unlockAll(mine);
        Steps.pause("the slow lock");
        result = call(mine, context, lock, true);
      }
    } while (result == Result.TAKEN && wantsMore(mine));
    unlockAll(mine);
  }

  private boolean wantsMore(WwBooks mine) {
    return Given.anyCall() ? Steps.choose(2) == 0 : Integer.bitCount(mine.holds) < locks.length;
  }

  /** Returns null for a call that has failed. */
  private @Nullable Result call(WwBooks mine, WwContext context, int index, boolean slow) {
    WwMutex lock = locks[index];
    beginCall();
    mine.aimAt(index);
    Result result =
        switch (Given.anyCall() ? Steps.choose(slow ? 2 : 3) : 0) {
          case 0 -> waitFor(lock, context, slow);
          case 1 -> waitInterruptibly(lock, context, slow);
          default -> tryFor(lock, context);
        };
    SchedulerModel.endCall(false);
    Misuse.require(
        result == null || (result == Result.ALREADY_HELD) == mine.has(index),
        "a call is wrong about whether its transaction held the lock");
    endCall(mine, result == Result.TAKEN);
    return result;
  }

  private static Result waitFor(WwMutex lock, WwContext context, boolean slow) {
    Steps.enter("lock");
    if (!slow) {
      return lock.lock(context);
    }
    lock.lockSlow(context);
    return Result.TAKEN;
  }

  private static @Nullable Result waitInterruptibly(WwMutex lock, WwContext context, boolean slow) {
    Steps.enter("abortable");
    Steps.pause("the call begins");
    try {
      if (!slow) {
        return lock.lockInterruptibly(context);
      }
      lock.lockSlowInterruptibly(context);
      return Result.TAKEN;
    } catch (InterruptedException e) {
      SchedulerModel.endInterruptedCall();
      return null;
    }
  }

  private static @Nullable Result tryFor(WwMutex lock, WwContext context) {
    Steps.enter("try");
    return lock.tryLock(context) ? Result.TAKEN : null;
  }

  private void unlockAll(WwBooks mine) {
    while (mine.holds != 0) {
      Steps.pause("the next unlock");
      int index =
          calm != null ? Integer.numberOfTrailingZeros(mine.holds) : Steps.choose(locks.length);
      Steps.await(mine.has(index));
      beginCall();
      mine.holds &= ~(1 << index);
      mine.target = index;
      Steps.enter("unlock");
      locks[index].unlock();
      endCall(mine, false);
    }
  }
}
