package dev.lockstep.suite.internal;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;

/**
 * Chooses the calls of the contract {@code NestedLocks} for the tasks of a {@link Rung}.
 *
 * <p>An opening builds each wait graph with no cycle, and most of them in one way only. It deals
 * with the locks in their order: each gets any owner, and then any waiters in any order. Locks with
 * no waiter come first. That loses no graph, since the locks can be numbered so that each task's
 * own come before the one that it waits for.
 */
public final class NestedCalls extends Stages {
  /** A primitive's calls. Each begins in the current step. */
  public interface Caller {
    /** Returns a bit for each lock that the running task holds. */
    int held();

    /** The move is {@link Move#LOCK}, {@link Move#TRY} or {@link Move#ABORTABLE}. */
    void take(Move move, int lock);

    void give(int lock);

    void prioritise(int task, int priority);

    /** Waits for a lock, and leaves the start of the wait to another task. */
    void offer(int lock);

    /** Whether an offer may still need another task. */
    boolean hasOffers();

    /** Starts offered waits. If {@code closing}, doing it often enough ends all offers. */
    void serve(boolean closing);

    /** See {@link Move#WORK}. */
    void work();

    /** Ends the task. */
    void end();
  }

  // The steps of an opening.
  private static final int UNCONTENDED = 1;
  private static final int NEEDS_WAITER = 2;
  private static final int CONTENDED = 3;
  private static final int OFFERS = 4;

  private static final class Life {
    @Unwatched boolean ended;
  }

  private final Caller caller;
  private final Life[] lives = new Life[Steps.tasks()];

  /** So many locks have been named. The others are all alike, so a call names only the first. */
  @Unwatched private int used;

  /** A bit for each lock whose holder is between two calls. */
  @Unwatched private int releasable;

  /** The tasks that have not ended, and are in no call that could sleep. */
  @Unwatched private int awake = Steps.tasks() - (Sizes.worker() < 0 ? 0 : 1);

  /** While the opening lasts, and if the rung asks: a bit for each lock that has a waiter. */
  @Unwatched private int contended;

  /** Likewise: whether the owner of such a lock waits too. */
  @Unwatched private boolean chained;

  /** For a rung that is not staged. */
  @Unwatched private int callsLeft = Sizes.events();

  /** For the workload's constructor. */
  public NestedCalls(Caller caller) {
    this.caller = caller;
    for (int task = 0; task < lives.length; task++) {
      lives[task] = new Life();
    }
    if (Sizes.yields()) {
      SchedulerModel.letTasksYield();
    }
    if (Sizes.staged()) {
      SchedulerModel.follow(this);
    } else if (callsLeft == Rung.ENDLESS) {
      // No state is saved by it, as each lock is soon in use.
      used = Sizes.locks();
    }
  }

  /** Runs one task. */
  public void run() {
    if (Sizes.staged()) {
      play();
      return;
    }
    while (Steps.task() == Sizes.worker()) {
      Steps.idle();
      caller.work();
    }
    while (!lives[Steps.task()].ended) {
      if (caller.held() == 0) {
        Steps.idle();
      } else {
        Steps.pause("next call");
      }
      if (Steps.choose(2) == 0) {
        unlockAny();
      } else {
        Steps.await(callsLeft != 0);
        callsLeft -= callsLeft == Rung.ENDLESS ? 0 : 1;
        anyOtherCall();
      }
    }
  }

  @Override
  protected boolean awaitNextCall() {
    if (lives[Steps.task()].ended) {
      return false;
    }
    releasable |= caller.held();
    return super.awaitNextCall();
  }

  private void leaveRest() {
    releasable &= ~caller.held();
  }

  @Override
  protected void setOwnPriority(int priority) {
    caller.prioritise(Steps.task(), priority);
  }

  @Override
  protected void openingCall() {
    leaveRest();
    int choice = Steps.choose(3);
    if (choice == 0) {
      Steps.await(used < Sizes.locks() && step != NEEDS_WAITER && step != OFFERS);
      advance(step == CONTENDED ? NEEDS_WAITER : UNCONTENDED, false);
      caller.take(Move.LOCK, used++);
    } else if (choice == 1) {
      Steps.await(used > 0 && step != OFFERS && !holds(used - 1));
      advance(CONTENDED, true);
      if (Sizes.chained()) {
        chained |= (caller.held() & contended) != 0;
        contended |= 1 << (used - 1);
      }
      await(Move.ABORTABLE.isAllowed() ? Move.ABORTABLE : Move.LOCK, used - 1);
    } else {
      Steps.await(Move.PROXY.isAllowed() && step != NEEDS_WAITER);
      advance(OFFERS, true);
      await(Move.PROXY, anyLock());
    }
  }

  @Override
  protected boolean isBuilt() {
    return step != NEEDS_WAITER && (!Sizes.chained() || (chained && used == Sizes.locks()));
  }

  @Override
  protected void forgetOpening() {
    if (Sizes.chained()) {
      contended = 0;
      chained = false;
    }
  }

  @Override
  protected void racingCall() {
    leaveRest();
    if (Steps.choose(2) == 0) {
      unlockAny();
    } else {
      anyOtherCall();
    }
  }

  @Override
  protected boolean needsClosing() {
    return releasable != 0 || caller.hasOffers();
  }

  @Override
  protected void closingCall() {
    used = Sizes.locks();
    if (releasable == 0) {
      caller.serve(true);
      return;
    }
    int lock = 0;
    while ((releasable >> lock & 1) == 0) {
      lock++;
    }
    Steps.await(holds(lock));
    leaveRest();
    caller.give(lock);
  }

  private void unlockAny() {
    int lock = Steps.choose(Sizes.locks());
    Steps.await(holds(lock));
    caller.give(lock);
  }

  private void anyOtherCall() {
    if (Move.WORK.isAllowed() && caller.held() == 0 && Steps.choose(2) == 1) {
      caller.work();
      return;
    }
    switch (Steps.choose(7)) {
      case 0 -> await(allowed(Move.LOCK), anyLock());
      case 1 -> await(allowed(Move.ABORTABLE), anyLock());
      case 2 -> caller.take(allowed(Move.TRY), anyLock());
      case 3 -> {
        allowed(Move.PRIORITY);
        caller.prioritise(name(Steps.choose(Steps.tasks())), Steps.choose(Sizes.priorities()));
      }
      case 4 -> await(allowed(Move.PROXY), anyLock());
      case 5 -> {
        allowed(Move.PROXY);
        caller.serve(false);
      }
      default -> {
        withdraw(allowed(Move.EXIT));
        lives[Steps.task()].ended = true;
        caller.end();
      }
    }
  }

  private static Move allowed(Move move) {
    Steps.await(move.isAllowed());
    return move;
  }

  private int anyLock() {
    int lock = Steps.choose(Sizes.locks());
    // A minimal walk may miss a cycle, so such locks are taken in their order.
    boolean inOrder = !Sizes.minimal() || caller.held() >> lock == 0;
    Steps.await(lock <= used && (holds(lock) ? Move.RELOCK.isAllowed() : inOrder));
    used = Math.max(used, lock + 1);
    return lock;
  }

  private boolean holds(int lock) {
    return (caller.held() >> lock & 1) != 0;
  }

  private void await(Move move, int lock) {
    withdraw(move);
    if (move == Move.PROXY) {
      caller.offer(lock);
    } else {
      caller.take(move, lock);
    }
    if (Move.PROXY.isAllowed()) {
      awake++;
    }
  }

  /** While there are offers, one task has to be left to serve them. */
  private void withdraw(Move move) {
    if (Move.PROXY.isAllowed()) {
      Steps.await(awake > 1 || (move != Move.PROXY && !caller.hasOffers()));
      awake--;
    }
  }
}
