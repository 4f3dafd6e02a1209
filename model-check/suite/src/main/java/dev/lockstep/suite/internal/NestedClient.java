package dev.lockstep.suite.internal;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.internal.rt_mutex.PiTask;
import dev.lockstep.locks.internal.rt_mutex.WaitChain;
import dev.lockstep.suite.internal.machine.Machines;

/**
 * The harness for tasks that hold several locks. It keeps the books that the contract {@code
 * NestedLocks} speaks of. Locks go by their index, and each guards plain data of its own.
 */
public abstract class NestedClient implements Workload {
  public static final int A = 0;
  public static final int B = 1;
  public static final int C = 2;
  public static final int D = 3;

  /** In place of a lock's index. */
  public static final int NO_LOCK = -1;

  private static final class Books {
    @Unwatched int target = NO_LOCK;

    /** A bit for each lock. */
    @Unwatched int holds;

    @SuppressWarnings("UnusedVariable") // Views read it.
    @Unwatched
    boolean works;
  }

  private final Books[] books = new Books[Steps.tasks()];

  /** Its values never matter, but its races do. */
  private final int[] data;

  @Unwatched private boolean directed;
  @Unwatched private int stage;

  protected NestedClient(int locks) {
    SchedulerModel.setUp();
    SchedulerModel.give(PiTask::of);
    SchedulerModel.limitLockDepth(maxDepth(locks));
    data = new int[locks];
    for (int task = 0; task < books.length; task++) {
      books[task] = new Books();
    }
  }

  /** A limit that no chain reaches, and that a walk reaches only by going round in a circle. */
  public static int maxDepth(int locks) {
    return 2 * locks;
  }

  /** For the constructor: no task may stay idle, so that others can wait for its {@link #cue}. */
  protected final void direct() {
    directed = true;
  }

  /** Lets the tasks go on that wait for one more cue. */
  protected final void cue() {
    stage++;
  }

  /** A switch point. Returns whether so many cues have been given by then. */
  protected final boolean hasCues(int count) {
    Steps.pause("cue " + count + "?");
    return stage >= count;
  }

  protected final void awaitCues(int count) {
    Steps.pause("cue " + count);
    Steps.await(stage >= count);
  }

  /** Waits until a task sleeps, and gives a cue. Its wait must last until then. */
  protected final void cueWhenAsleep(int task) {
    Steps.pause("t" + (task + 1) + " is asleep");
    Steps.awaitFairly(SchedulerModel.isWaiting(task));
    cue();
  }

  protected final void giveBasePriority(int task, int priority) {
    PiTask.of(SchedulerModel.task(task + 1)).setBase(priority);
  }

  /** The switch point before each call. Only a task that holds nothing may stay there. */
  protected final void next() {
    if (directed || books[Steps.task()].holds != 0) {
      Steps.pause("next call");
    } else {
      Steps.idle();
    }
  }

  /** Returns a bit for each lock that the running task holds. */
  public final int held() {
    return books[Steps.task()].holds;
  }

  /** See {@link Move#WORK}. */
  public final void work() {
    books[Steps.task()].works = true;
    Steps.enter("other");
    Machines.work();
    books[Steps.task()].works = false;
    finish(false);
  }

  /** Names the lock of the call that is about to be entered. */
  protected final void aim(int lock) {
    books[Steps.task()].target = lock;
  }

  /** Ends a call, and returns whether it took its lock. */
  protected final boolean finish(boolean taken) {
    Books mine = books[Steps.task()];
    if (taken) {
      mine.holds |= 1 << mine.target;
      data[mine.target] = 0;
    }
    mine.target = NO_LOCK;
    Steps.enter(Steps.IDLE);
    return taken;
  }

  /** As {@link #finishRefused()}, for a wait. The reason has to name locks and their owners. */
  protected final boolean finishRefused(WaitChain reason) {
    int[] links = {0};
    reason.forEachBackwards((lock, owner) -> links[0] += lock != null && owner != null ? 1 : 0);
    boolean relocks = (held() >> books[Steps.task()].target & 1) != 0;
    Misuse.require(relocks ? links[0] == 1 : links[0] > 1, "a refusal gives a wrong chain");
    Misuse.require(
        reason.isCycle() || links[0] > SchedulerModel.maxLockDepth(), "a refusal has no reason");
    Misuse.require(reason.lastAwaited() != null, "a refusal's chain has no end");
    return finishRefused();
  }

  /** Ends a call that was refused, and returns false. */
  protected final boolean finishRefused() {
    SchedulerModel.endCall(false);
    aim(NO_LOCK);
    Steps.enter("refused");
    Steps.pause("the refusal is seen");
    return finish(false);
  }

  protected final void enterUnlock(int lock) {
    data[lock] = 0;
    books[Steps.task()].holds &= ~(1 << lock);
    aim(lock);
    Steps.enter("unlock");
  }

  /** Returns the locks that the task held, as a bit for each. */
  protected final int enterExit() {
    int held = books[Steps.task()].holds;
    books[Steps.task()].holds = 0;
    Steps.enter("exit");
    return held;
  }
}
