package dev.lockstep.suite.internal.own;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.internal.jdk.ThreadModel;

/**
 * The first task locks and unlocks, and at one point on the way asks one question. The second locks
 * and unlocks beside it. An answer has to have been true at some moment of the question.
 */
@SuppressWarnings("EnumOrdinal") // The explorer and the code that it runs exchange only numbers.
final class QueryClient extends CountingClient {
  // How far the second task has come.
  private static final int BEFORE = 0;
  private static final int LOCKING = 1;
  private static final int HOLDING = 2;
  private static final int UNLOCKING = 3;
  private static final int AFTER = 4;

  @Unwatched private int other;
  @Unwatched private boolean otherReads;
  @Unwatched private boolean asked;

  @Override
  public void run(int task) throws InterruptedException {
    Steps.pause("start");
    if (task == 0) {
      lockAndAsk();
      return;
    }
    otherReads = anySide();
    other = LOCKING;
    Steps.enter(LOCK);
    take(otherReads);
    other = HOLDING;
    Steps.pause("held");
    other = UNLOCKING;
    Steps.enter("unlock");
    release(otherReads);
    other = AFTER;
  }

  private void lockAndAsk() throws InterruptedException {
    mayAsk();
    int bit = chooseBit(Wiring.calls());
    Steps.enter(LOCK);
    if (call(bit, Limit.ZERO, ThreadModel.NO_INTERRUPT) == Ending.SUCCESS) {
      mayAsk();
      if (has(Wiring.REENTRANT) && !readsAt(bit) && !asked) {
        take(false);
        mayAsk();
        release(false);
        mayAsk();
      }
      Steps.enter("unlock");
      release(readsAt(bit));
    }
    mayAsk();
  }

  private void mayAsk() {
    Steps.pause("between calls");
    if (asked || Steps.choose(2) == 0) {
      return;
    }
    asked = true;
    Query query = Query.values()[chooseBit(Wiring.queries())];
    Steps.enter(query.method + "()");
    int from = other;
    int answer = Wiring.ask(lock, query.ordinal());
    int least = (query.ofWriters ? holds[0].writes : 0) + (query.ofReaders ? holds[0].reads : 0);
    int most = least;
    boolean active = other != BEFORE && from != AFTER;
    if (!query.ofWriters && !query.ofReaders) {
      // The number of waiters is an estimate, unless the lock is quiet.
      most = active || holds[0].writes + holds[0].reads > 0 ? Integer.MAX_VALUE : 0;
    } else if (!query.ofCallerAlone && (otherReads ? query.ofReaders : query.ofWriters)) {
      least += from == HOLDING && other == HOLDING ? 1 : 0;
      most += active ? 1 : 0;
    }
    if (query.isYesOrNo()
        ? (answer == 0 ? least > 0 : most == 0)
        : answer < least || answer > most) {
      String said = query.isYesOrNo() ? "" + (answer != 0) : "" + answer;
      LockPromise.QUERIES.require(false, query.method + "() returns " + said + ", which is wrong");
    }
  }
}
