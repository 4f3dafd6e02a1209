package dev.lockstep.suite.internal;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;

/**
 * Runs the tasks of a staged {@link Rung}. A run has three stages:
 *
 * <ol>
 *   <li>The <em>opening</em> builds any state in which tasks hold locks and sleep. Its calls are
 *       made one at a time, each until it returns or sleeps.
 *   <li>In the <em>race</em>, so many events happen at any time, and overlap in every way. An event
 *       is a call, a signal, or a spurious wake-up.
 *   <li>The <em>closing</em> releases everything, one call at a time. A task that then still sleeps
 *       has hung.
 * </ol>
 *
 * <p>A {@link Rung#stalled} rung has a longer and simpler race. Its first event may <em>stall</em>
 * once, between any two inner locks, where it holds none. The other events happen meanwhile, one at
 * a time. A task that is woken, or spins, goes on between any two of them.
 *
 * <p>All tasks run the same code, and none has a part of its own. The books here order nothing, so
 * calls that are made one at a time can still race, and can read old values under weak memory.
 */
public abstract class Stages {
  /** The first value of {@link #step}, and its value once the opening is over. */
  protected static final int START = 0;

  private static final class Sleeper {
    /** It has woken with no cause, and a signal or a time-out may turn out to be the cause. */
    @Unwatched boolean disturbed;
  }

  private final Sleeper[] sleepers = new Sleeper[Steps.tasks()];
  private final Turns turns = new Turns();

  /** How far the opening has got. Its other values are the subclass's. */
  @Unwatched protected int step = START;

  @Unwatched private boolean opened;
  @Unwatched private int events = Sizes.events();

  // Whether the race's first event is under way and has yet to stall, and has had an inner lock.
  @Unwatched private boolean mayStall;
  @Unwatched private boolean hadInnerLock;

  /** So many tasks have taken part. The others are all alike. */
  @Unwatched private int named = Sizes.inOrder() ? 0 : Steps.tasks();

  // What the opening has done so far.
  @Unwatched private int waiters;
  @Unwatched private int raised;
  @Unwatched private int highest;

  protected Stages() {
    for (int task = 0; task < sleepers.length; task++) {
      sleepers[task] = new Sleeper();
    }
  }

  // Each of the next four begins its call in the current step, and blocks if there is none.

  protected abstract void setOwnPriority(int priority);

  protected abstract void openingCall();

  protected abstract void racingCall();

  protected abstract void closingCall();

  /** Whether the closing has more to do. It is asked only while no task runs. */
  protected abstract boolean needsClosing();

  /** Whether the opening may end here. */
  protected boolean isBuilt() {
    return true;
  }

  /** Resets what the subclass has noted about the opening. */
  protected void forgetOpening() {}

  /** The switch point between two calls. Returns false if the task has ended. */
  protected boolean awaitNextCall() {
    if (Sizes.yields()) {
      Steps.rest();
    } else {
      Steps.pause("next call");
    }
    return true;
  }

  /** Runs one task to its end. */
  public final void play() {
    while (awaitNextCall()) {
      int stage = Steps.choose(3);
      if (stage == 0) {
        Steps.await(!opened && turns.allRest());
        name(Steps.task());
        turns.beginCall();
        open();
      } else if (stage == 1) {
        Steps.await(mayRace());
        name(Steps.task());
        spendEvent();
        turns.beginCall();
        racingCall();
      } else {
        // The race may be cut short, so that no later call hides a lost wake-up.
        Steps.await(turns.allRest());
        endOpening();
        events = 0;
        named = sleepers.length;
        if (!needsClosing()) {
          return;
        }
        turns.beginCall();
        closingCall();
      }
      turns.endCall();
      endEvent();
    }
  }

  /** Blocks, or returns a task that has taken part already or is the next to. */
  protected final int name(int task) {
    if (Sizes.inOrder()) {
      Steps.await(task <= named);
      named = Math.max(named, task + 1);
    }
    return task;
  }

  /** Priorities come first, in rising order and with no gap, since only their order matters. */
  private void open() {
    if (Steps.choose(2) == 0) {
      openingCall();
      return;
    }
    int priority = highest + Steps.choose(2);
    Steps.await(
        step == START && raised < Sizes.urgent() && priority > 0 && priority < Sizes.priorities());
    raised++;
    highest = priority;
    setOwnPriority(priority);
  }

  /** For each call of the opening but a change of priority. */
  protected final void advance(int next, boolean waits) {
    step = next;
    raised = 0;
    highest = 0;
    waiters += waits ? 1 : 0;
  }

  private boolean mayRace() {
    if (events == 0) {
      return false;
    }
    if (!opened) {
      return turns.allRest() && waiters >= Sizes.waiters() && isBuilt();
    }
    return !Sizes.stalls() || (turns.noneRuns() && turns.anyIsHeldUp());
  }

  private boolean mayDisturb() {
    return Move.ABORTABLE.isAllowed() && mayRace();
  }

  private void spendEvent() {
    if (Sizes.stalls()) {
      mayStall = !opened || Sizes.anyStalls();
    }
    endOpening();
    events--;
  }

  private void endEvent() {
    sleepers[Steps.task()].disturbed = false;
    if (Sizes.stalls()) {
      forgetStall();
    }
  }

  private void forgetStall() {
    mayStall = false;
    hadInnerLock = false;
  }

  /** The running task is about to take an inner lock, and holds none. */
  final void offerStall() {
    if (hadInnerLock && Steps.choose(2) == 1) {
      forgetStall();
      turns.stall();
      events = 0;
    }
    hadInnerLock = mayStall;
  }

  /** Forgets how the state was built, so that equal states are found equal. */
  private void endOpening() {
    advance(START, false);
    waiters = 0;
    forgetOpening();
    opened = true;
  }

  /** The running task spins, and holds no inner lock. It may be waiting for one that is held up. */
  final void giveWay() {
    if (turns.anyIsHeldUp()) {
      forgetStall();
      turns.stall();
    }
  }

  /** The running task will not go on unless something wakes it. */
  public final void fallAsleep() {
    turns.fallAsleep();
    endEvent();
  }

  public final void rouse(int task) {
    turns.rouse(task);
  }

  /** For a task whose sleep has ended. It may block. */
  public final void goOn() {
    turns.goOn();
  }

  /** Whether the running task, which sleeps, wakes with no cause. */
  public final boolean wakesSpuriously() {
    // Once all is over it costs nothing, so that a lost wake-up can be told from a deadlock.
    boolean over = events == 0 && opened && turns.allRest() && !needsClosing();
    if (!(over || mayDisturb()) || !Steps.wakesSpuriously()) {
      return false;
    }
    if (!over) {
      spendEvent();
      sleepers[Steps.task()].disturbed = true;
    }
    rouse(Steps.task());
    return true;
  }

  /** Whether a signal or a time-out comes for the running task. */
  final boolean happens(String event) {
    Sleeper mine = sleepers[Steps.task()];
    if (!(mine.disturbed || mayDisturb()) || !Steps.mayHappen(event)) {
      return false;
    }
    if (!mine.disturbed) {
      spendEvent();
    }
    mine.disturbed = false;
    return true;
  }
}
