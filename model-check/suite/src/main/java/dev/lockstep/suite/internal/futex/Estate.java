package dev.lockstep.suite.internal.futex;

import static dev.lockstep.suite.internal.Misuse.require;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.Futex;
import dev.lockstep.locks.RobustList;
import dev.lockstep.locks.internal.futex.FutexExit;
import dev.lockstep.suite.internal.SchedulerModel;
import java.util.Arrays;

/**
 * t1 makes any calls of {@link RobustList} on three futexes, and ends. Just those that it owns, and
 * has listed or left pending, have to be marked. t2 sleeps on the first, and has to be woken if t1
 * may owe it that.
 */
final class Estate implements Workload {
  private static final int FUTEXES = 3;
  private static final int OWNED = Futex.WAITERS | 1;

  private static final int ORPHANED = Futex.WAITERS | Futex.OWNER_DIED;

  /** Besides t1's own, those with which nobody else would wake a sleeper. */
  private static final int[] FIRST_VALUES = {OWNED, ORPHANED, 0, 3};

  private final Futex[] futexes = new Futex[FUTEXES];

  Estate() {
    FutexSetUp.withBuckets(1);
    Arrays.setAll(futexes, unused -> new Futex(OWNED));
  }

  @Override
  public void run(int task) {
    if (task == 1) {
      Steps.enter("waiting");
      futexes[0].await(OWNED);
      return;
    }
    Steps.pause("t2 is asleep");
    Steps.await(SchedulerModel.isWaiting(1));
    int first = FIRST_VALUES[Steps.choose(FIRST_VALUES.length)];
    futexes[0].set(first);
    int calls = makeCalls();
    FutexExit.exit(SchedulerModel.current());
    int pending = calls >> FUTEXES;
    for (int i = 0; i < FUTEXES; i++) {
      int before = i == 0 ? first : OWNED;
      boolean marked = before == OWNED && ((calls | pending) >> i & 1) != 0;
      require(
          futexes[i].get() == (marked ? ORPHANED : before),
          "an exit has marked a wrong futex, or missed one");
    }
    boolean owesWakeUp = ((first == OWNED ? calls | pending : pending) & 1) != 0;
    if (!owesWakeUp) {
      futexes[0].wake(1);
    }
  }

  /** Returns a bit for each futex that is listed, and above those for the one that is pending. */
  private int makeCalls() {
    int listed = 0;
    int pending = 0;
    while (true) {
      Steps.pause("next call");
      int index = Steps.choose(FUTEXES);
      int bit = 1 << index;
      RobustList.Kind kind = index == 0 ? RobustList.Kind.PLAIN : RobustList.Kind.PI;
      switch (Steps.choose(5)) {
        case 0 -> {
          Steps.await((listed & bit) == 0);
          RobustList.add(futexes[index], kind);
          listed |= bit;
        }
        case 1 -> {
          require(
              RobustList.remove(futexes[index]) == ((listed & bit) != 0),
              "the list has lost or kept an entry");
          listed &= ~bit;
        }
        case 2 -> {
          RobustList.setPending(futexes[index], kind);
          pending = bit;
        }
        case 3 -> {
          RobustList.clearPending();
          pending = 0;
        }
        default -> {
          return listed | pending << FUTEXES;
        }
      }
    }
  }
}
