package dev.lockstep.suite.internal.own;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.explorer.internal.jdk.ThreadModel;
import dev.lockstep.suite.internal.SchedulerModel;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;

/** Each task idles, makes one of the calls, and if that succeeds uses plain data and unlocks. */
final class OwnClient implements Workload {
  /** More would multiply the states of a lock that counts its wake-ups, as the JDK's do. */
  static final int SPURIOUS_WAKE_UPS = 1;

  private final Call[] calls = Call.values();
  private final Object lock;

  /** What the lock protects. Its value never matters, but its races do. */
  int data;

  OwnClient() {
    if ((Wiring.calls() & Wiring.LIBRARY) != 0) {
      SchedulerModel.setUp();
    }
    lock = Wiring.newLock();
  }

  @Override
  public void run(int task) throws InterruptedException {
    while (true) {
      Steps.idle();
      int chosen = choose();
      boolean reads = chosen >= Call.COUNT;
      if (acquire(calls[chosen % Call.COUNT], reads)) {
        Steps.enter(lock instanceof ReadWriteLock ? (reads ? "reading" : "writing") : "held");
        if (reads) {
          int unused = data;
        } else {
          data = 0;
        }
        Steps.pause("end of critical section");
        Steps.enter("unlock");
        ThreadModel.expect(false, SPURIOUS_WAKE_UPS);
        side(reads).unlock();
        ThreadModel.expect(false, 0);
      }
    }
  }

  private static int choose() {
    int rest = Wiring.calls() & (Wiring.INTERRUPTS - 1);
    for (int skipped = Steps.choose(Integer.bitCount(rest)); skipped > 0; skipped--) {
      rest &= rest - 1;
    }
    return Integer.numberOfTrailingZeros(rest);
  }

  private Lock side(boolean reads) {
    return lock instanceof ReadWriteLock both
        ? (reads ? both.readLock() : both.writeLock())
        : (Lock) lock;
  }

  /**
   * SharedLock lets a try fail only while another task is active, which asks more than {@link
   * ReadWriteLock} does. So only a task alone is held to that.
   */
  private String phase(Call call, boolean reads) {
    if (!(lock instanceof ReadWriteLock)) {
      return call == Call.LOCK ? "lock" : call == Call.TRY ? "try" : "abortable";
    }
    if (call == Call.LOCK) {
      return reads ? "read" : "write";
    }
    if (call == Call.TRY && Steps.tasks() == 1) {
      return reads ? "read try" : "write try";
    }
    return reads ? "read abortable" : "write abortable";
  }

  private boolean acquire(Call call, boolean reads) throws InterruptedException {
    Steps.enter(phase(call, reads));
    ThreadModel.expect(
        call.isAbortable() || (Wiring.calls() & Wiring.INTERRUPTS) != 0, SPURIOUS_WAKE_UPS);
    try {
      return call.make(side(reads));
    } catch (InterruptedException e) {
      if (!call.isAbortable()) {
        throw e;
      }
      return false;
    } finally {
      ThreadModel.expect(false, 0);
      if ((Wiring.calls() & Wiring.LIBRARY) != 0) {
        SchedulerModel.forgetCall();
      }
    }
  }
}
