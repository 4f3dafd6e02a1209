package dev.lockstep.suite.internal.own;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.internal.jdk.Natives;
import dev.lockstep.explorer.internal.jdk.ThreadModel;
import java.util.concurrent.locks.ReadWriteLock;

/** Each task idles, makes one of the calls, and if that succeeds uses plain data and unlocks. */
final class OwnClient extends LockClient {
  @Override
  public void run(int task) throws InterruptedException {
    while (true) {
      Steps.idle();
      int bit = chooseBit(Wiring.chosen());
      boolean reads = readsAt(bit);
      Steps.enter(phase(callAt(bit), reads));
      begin(callAt(bit).isAbortable() ? ThreadModel.MAY_BE_INTERRUPTED : ifAskedFor());
      Ending ending = attempt(bit, Limit.SECONDS);
      end(ending);
      // A call may have no switch point of its own.
      Natives.showPhase();
      if (ending == Ending.SUCCESS) {
        Steps.enter(lock instanceof ReadWriteLock ? (reads ? "reading" : "writing") : "held");
        use(reads);
        Steps.pause("end of critical section");
        Steps.enter("unlock");
        unlock(reads);
        Natives.showPhase();
      }
    }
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
}
