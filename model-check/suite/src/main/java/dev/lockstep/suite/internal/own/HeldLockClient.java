package dev.lockstep.suite.internal.own;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.internal.jdk.Stopwatch;
import dev.lockstep.explorer.internal.jdk.ThreadModel;

/**
 * The second task makes a call that has to end although the first, which holds the lock, may never
 * unlock. If it does unlock, a rival wants the lock and keeps it: the third task, or else the first
 * again.
 */
abstract class HeldLockClient extends CountingClient {
  /** What the phase of a call begins with if it has no reason to end. */
  static final String ENDLESS = "endless ";

  @Unwatched private boolean taken;

  /** Whether the first task has settled that it never unlocks. That is a part with few states. */
  @Unwatched boolean keepsForEver;

  boolean mayKeepForEver() {
    return false;
  }

  /** Makes the call with this {@link Call#bit}, in a phase that begins with {@link #CALL}. */
  abstract void makeCall(int bit) throws InterruptedException;

  @Override
  public final void run(int task) throws InterruptedException {
    if (task == 0) {
      boolean reads = anySide();
      keep(reads);
      keepsForEver = mayKeepForEver() && Steps.choose(2) == 1;
      taken = true;
      if (keepsForEver) {
        return;
      }
      Steps.rest();
      Steps.enter("unlock");
      release(reads);
      if (Steps.tasks() == 2) {
        keep(anySide());
      }
      return;
    }
    startWhen(() -> taken);
    if (task == 1) {
      makeCall(chooseBit(Wiring.chosen()));
      Steps.enter("returned");
    } else {
      keep(callsOf(false) == 0);
    }
  }

  private void keep(boolean reads) throws InterruptedException {
    Steps.enter(LOCK);
    take(reads);
    Steps.enter(reads ? "reading" : "held");
  }

  static void enter(String prefix, int bit, Limit limit) {
    Steps.enter(
        prefix + CALL + " " + (readsAt(bit) ? "readLock()." : "") + callAt(bit).describe(limit));
  }

  /** Calls {@code tryLock()}. */
  static final class Trying extends HeldLockClient {
    @Override
    void makeCall(int bit) throws InterruptedException {
      enter("", bit, Limit.ZERO);
      Stopwatch stopwatch = Stopwatch.start(LockPromise.TRY_NEVER_WAITS.property, 0);
      call(bit, Limit.ZERO, ThreadModel.NO_INTERRUPT);
      stopwatch.stop();
      LockPromise.TRY_NEVER_WAITS.require(
          !stopwatch.hasWaited(), "The call has slept, or spun on the clock");
    }
  }

  /** Makes a timed call: with each limit if nothing else happens, and otherwise with one. */
  static final class Timing extends HeldLockClient {
    @Override
    boolean mayKeepForEver() {
      return Steps.tasks() == 2;
    }

    @Override
    void makeCall(int bit) throws InterruptedException {
      Limit limit = keepsForEver ? Limit.any() : Limit.SECONDS;
      if (!limit.runsOut()) {
        enter(ENDLESS, bit, limit);
        LockPromise.HONOURS_TIME.require(
            call(bit, limit, ThreadModel.NO_INTERRUPT) != Ending.FAILURE,
            "The call gives up long before its time is over");
        return;
      }
      enter("", bit, limit);
      Stopwatch stopwatch = Stopwatch.start(LockPromise.HONOURS_TIME.property, limit.nanos());
      Ending ending = call(bit, limit, ThreadModel.NO_INTERRUPT);
      stopwatch.stop();
      if (ending == Ending.FAILURE && stopwatch.isEarly()) {
        LockPromise.HONOURS_TIME.require(false, "The call gives up " + stopwatch.reading());
      }
    }
  }

  /** Makes a call that is bound to be interrupted, and that no time-out ends. */
  static final class Interrupted extends HeldLockClient {
    @Override
    void makeCall(int bit) throws InterruptedException {
      enter("", bit, Limit.CENTURY);
      begin(ThreadModel.WILL_BE_INTERRUPTED);
      Ending ending = attempt(bit, Limit.CENTURY);
      LockPromise.OBEYS_INTERRUPT.require(
          ending != Ending.FAILURE || !ThreadModel.interruptCame(),
          "The call returns false after the interrupt, and does not throw");
      finish(bit, ending);
    }
  }
}
