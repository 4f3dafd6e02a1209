package lessons;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;

/** What each task does: it calls the lock for ever, and says which call it is in. */
class TicketClient implements Workload {
  TicketLock lock = new TicketLock();

  /** Plain data that the lock guards, so that a missing ordering shows as a data race. */
  boolean guarded;

  @Override
  public void run(int task) {
    while (true) {
      Steps.idle();
      Steps.enter("lock");
      lock.lock();
      Steps.enter("held");
      guarded = true;
      Steps.pause("in the critical section");
      Steps.enter("unlock");
      lock.unlock();
    }
  }
}
