package dev.lockstep.suite.internal.own;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.internal.jdk.ThreadModel;
import java.util.function.BooleanSupplier;

/**
 * A workload with no contract beside it. It counts each task's holds itself, and so sees exclusion.
 */
abstract class CountingClient extends LockClient {
  /** The phase of the call that a scenario is about. */
  static final String CALL = "call";

  static final String LOCK = "lock";

  private static final int WRITE_CALLS = (1 << Call.COUNT) - 1;

  /** One task's holds. */
  static final class Holds {
    @Unwatched int writes;
    @Unwatched int reads;
  }

  final Holds[] holds = new Holds[Steps.tasks()];

  CountingClient() {
    for (int task = 0; task < holds.length; task++) {
      holds[task] = new Holds();
    }
  }

  /** The promise that two holders at once would break. */
  LockPromise exclusion() {
    return LockPromise.EXCLUSION;
  }

  /** Returns the supported calls of one side. */
  static int callsOf(boolean reads) {
    return Wiring.calls() & (reads ? ~WRITE_CALLS : WRITE_CALLS);
  }

  /** Returns each side that can be locked, as whether it is the read lock. */
  static boolean anySide() {
    return callsOf(false) == 0 || (callsOf(true) != 0 && Steps.choose(2) == 1);
  }

  /** Waits for a moment in the scenario. That orders no memory. */
  static void startWhen(BooleanSupplier moment) {
    Steps.pause("start");
    Steps.await(moment.getAsBoolean());
  }

  /** Gets a side of the lock by the plainest call that it has, however long that takes. */
  final void take(boolean reads) throws InterruptedException {
    take(reads, ThreadModel.NO_INTERRUPT);
  }

  final void take(boolean reads, int interrupt) throws InterruptedException {
    int calls = callsOf(reads);
    int waiting = calls & ~Call.TRY.bits();
    int bit = Integer.numberOfTrailingZeros(waiting != 0 ? waiting : calls);
    while (call(bit, Limit.CENTURY, interrupt) != Ending.SUCCESS) {
      Steps.pause("try again");
    }
  }

  /** Makes one call, and counts the hold if it gets one. */
  final Ending call(int bit, Limit limit, int interrupt) throws InterruptedException {
    begin(interrupt);
    return finish(bit, attempt(bit, limit));
  }

  final Ending finish(int bit, Ending ending) {
    end(ending);
    if (ending == Ending.SUCCESS) {
      count(readsAt(bit), 1);
    }
    return ending;
  }

  /** Adds to the task's holds, which have to agree with all others. */
  final void count(boolean reads, int more) {
    Holds own = holds[Steps.task()];
    own.reads += reads ? more : 0;
    own.writes += reads ? 0 : more;
    if (more > 0) {
      for (Holds other : holds) {
        exclusion()
            .require(
                other == own || (other.writes == 0 && (reads || other.reads == 0)),
                "The task goes on as a holder while another one holds the lock");
      }
      use(reads);
    }
  }

  /** Ends a critical section, after the others have had their chance to intrude. */
  final void release(boolean reads) {
    Steps.pause("end of critical section");
    use(reads);
    count(reads, -1);
    unlock(reads);
  }
}
