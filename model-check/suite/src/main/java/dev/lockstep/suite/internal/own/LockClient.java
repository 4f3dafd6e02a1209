package dev.lockstep.suite.internal.own;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.explorer.internal.jdk.ThreadModel;
import dev.lockstep.locks.internal.rwsem.Holds;
import dev.lockstep.suite.internal.SchedulerModel;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;

/** What the workloads of a lock share: the lock, and calls whose interrupts are accounted for. */
@SuppressWarnings("EnumOrdinal") // The explorer and the code that it runs exchange only numbers.
abstract class LockClient implements Workload {
  /** More would multiply the states of a lock that counts its wake-ups, as the JDK's do. */
  static final int SPURIOUS_WAKE_UPS = 1;

  /** In place of what a {@link ThreadModel} may expect: the interrupt comes before the call. */
  static final int INTERRUPTED_BEFORE = -1;

  /** Likewise: there is no interrupt, and no spurious wake-up either. */
  static final int UNDISTURBED = -2;

  /** A copy for each use would be one more object in the state. */
  private static final Call[] CALLS = Call.values();

  /** How a call has ended. */
  enum Ending {
    SUCCESS,
    FAILURE,
    INTERRUPT
  }

  final Object lock;

  /** What the lock protects. Its value never matters, but its races do. */
  int data;

  LockClient() {
    if (has(Wiring.LIBRARY)) {
      SchedulerModel.setUp();
      SchedulerModel.give(Holds::ofTask);
      Wiring.giveFutexParts();
      SchedulerModel.setFutexBuckets(2);
      SchedulerModel.limitLockDepth(2 * Steps.tasks());
    }
    lock = Wiring.newLock();
  }

  static boolean has(int option) {
    return (Wiring.options() & option) != 0;
  }

  /** Returns the index of each bit that is set. */
  static int chooseBit(int bits) {
    int rest = bits;
    for (int skipped = Steps.choose(Integer.bitCount(rest)); skipped > 0; skipped--) {
      rest &= rest - 1;
    }
    return Integer.numberOfTrailingZeros(rest);
  }

  static Call callAt(int bit) {
    return CALLS[bit % Call.COUNT];
  }

  static boolean readsAt(int bit) {
    return bit >= Call.COUNT;
  }

  final Lock side(boolean reads) {
    return lock instanceof ReadWriteLock both
        ? (reads ? both.readLock() : both.writeLock())
        : (Lock) lock;
  }

  /** What may befall a call that need not heed an interrupt. */
  static int ifAskedFor() {
    return has(Wiring.INTERRUPTS) ? ThreadModel.MAY_BE_INTERRUPTED : ThreadModel.NO_INTERRUPT;
  }

  static void begin(int interrupt) {
    ThreadModel.expect(
        Math.max(interrupt, ThreadModel.NO_INTERRUPT),
        has(Wiring.SOUND_SLEEP) || interrupt == UNDISTURBED ? 0 : SPURIOUS_WAKE_UPS);
    if (interrupt == INTERRUPTED_BEFORE) {
      ThreadModel.interruptNow();
    }
  }

  /** Makes the call with this {@link Call#bit}, between {@link #begin} and {@link #end}. */
  final Ending attempt(int bit, Limit limit) throws InterruptedException {
    try {
      return callAt(bit).make(side(readsAt(bit)), limit) ? Ending.SUCCESS : Ending.FAILURE;
    } catch (InterruptedException e) {
      if (!callAt(bit).isAbortable()) {
        throw e;
      }
      return Ending.INTERRUPT;
    }
  }

  /** Accounts for the interrupt of a call that has ended so. */
  static void end(Ending ending) {
    if (has(Wiring.LIBRARY)) {
      // That model has signals of its own.
      SchedulerModel.forgetCall();
    } else if (ending == Ending.INTERRUPT) {
      keeps(
          ThreadModel.interruptCame(),
          "The call throws InterruptedException, and there was no interrupt");
      keeps(
          !ThreadModel.hasInterrupt(),
          "The call throws InterruptedException, and leaves the status set");
    } else if (ThreadModel.interruptCame()) {
      keeps(ThreadModel.hasInterrupt(), "The call returns, and has swallowed the interrupt");
    } else {
      keeps(
          !ThreadModel.hasInterrupt(),
          "The call sets the interrupt status, and there was no interrupt");
    }
    ThreadModel.expect(ThreadModel.NO_INTERRUPT, 0);
  }

  private static void keeps(boolean kept, String otherwise) {
    LockPromise.KEEPS_INTERRUPT.require(kept, otherwise);
  }

  final void use(boolean reads) {
    if (reads) {
      int unused = data;
    } else {
      data = 0;
    }
  }

  final void unlock(boolean reads) {
    begin(ifAskedFor());
    side(reads).unlock();
    end(Ending.SUCCESS);
  }
}
