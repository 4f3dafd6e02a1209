package dev.lockstep.suite.internal.lockdep;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.internal.lockdep.Attempt;
import dev.lockstep.locks.internal.lockdep.Limits;
import dev.lockstep.locks.internal.lockdep.LockClass;
import dev.lockstep.locks.internal.lockdep.Mode;
import dev.lockstep.locks.internal.lockdep.Validator;
import dev.lockstep.locks.internal.lockdep.WaitType;

/** The workloads. Each makes every choice of calls of some shape. */
@SuppressWarnings("EnumOrdinal") // The explorer chooses a number.
final class LockdepClients {
  /** The numbers of the classes. The two interrupts come first. */
  private static final int A = 2;

  private static final int B = 3;
  private static final int C = 4;

  private LockdepClients() {}

  abstract static class Client implements Workload {
    final Reports reports = new Reports(false);
    final Validator validator = new Validator(reports, new Limits(5, 64, 32, 4), WaitType.SPINS);
    final LockClass[] classes;
    final Caller[] callers = new Caller[Steps.tasks()];

    Client(WaitType first, WaitType second, WaitType third) {
      classes =
          new LockClass[] {
            validator.hardInterrupt,
            validator.softInterrupt,
            validator.register("a", first),
            validator.register("b", second),
            validator.register("c", third)
          };
      for (int task = 0; task < callers.length; task++) {
        callers[task] = new Caller(validator, classes);
      }
    }

    Client() {
      this(WaitType.SPINS, WaitType.SPINS, WaitType.SPINS);
    }

    static Mode anyMode() {
      return Mode.values()[Steps.choose(3)];
    }

    /** These two make all four kinds of dependency. */
    static Mode writeOrRecursive() {
      return Steps.choose(2) == 0 ? Mode.WRITE : Mode.RECURSIVE_READ;
    }

    static void pair(Caller caller, int outer, int inner) {
      caller.take(outer, writeOrRecursive(), Attempt.WAITS);
      caller.take(inner, writeOrRecursive(), Attempt.WAITS);
      caller.releaseAll();
    }
  }

  /** Two chains of two locks, of two classes, in any modes. */
  static final class Pairs extends Client {
    @Override
    public void run(int task) {
      Caller caller = callers[task];
      for (int round = 0; round < 2; round++) {
        caller.take(A + Steps.choose(round + 1), anyMode(), Attempt.WAITS);
        caller.take(A + Steps.choose(2), anyMode(), Attempt.WAITS);
        caller.releaseAll();
      }
    }
  }

  /** Two ways from the first class to the second, then a ring through the third. */
  static final class Ring extends Client {
    @Override
    public void run(int task) {
      Caller caller = callers[task];
      caller.take(A, Mode.WRITE, Attempt.WAITS);
      caller.take(B, writeOrRecursive(), Attempt.WAITS);
      caller.releaseAll();
      pair(caller, A, B);
      pair(caller, B, C);
      pair(caller, C, A);
    }
  }

  /** Four writes that wait or try, of three classes, with releases in any order between them. */
  static final class AnyOrder extends Client {
    @Override
    public void run(int task) {
      Caller caller = callers[task];
      int used = 0;
      for (int round = 0; round < 4; round++) {
        int dropped = caller.count() < 2 ? caller.count() : Steps.choose(3);
        if (dropped < caller.count()) {
          caller.release(dropped);
        }
        // The classes are alike, so they come in the order of their first use.
        int type = Steps.choose(Math.min(used + 1, 3));
        used = Math.max(used, type + 1);
        boolean waits = round == 0 || round == 3 || Steps.choose(2) == 0;
        caller.take(A + type, Mode.WRITE, waits ? Attempt.WAITS : Attempt.TRIES);
      }
    }
  }

  /** A handler's lock, a lock with interrupts enabled, and a pair, in any order. */
  static final class Interrupted extends Client {
    @Override
    public void run(int task) {
      Caller caller = callers[task];
      int first = Steps.choose(3);
      for (int round = 0; round < 3; round++) {
        switch ((first + round) % 3) {
          case 0 -> {
            caller.take(Steps.choose(2), Mode.WRITE, Attempt.TRIES);
            caller.take(A, writeOrRecursive(), Attempt.WAITS);
            caller.releaseAll();
          }
          case 1 -> pair(caller, A, B);
          default -> {
            caller.enable(true, true);
            caller.take(B, writeOrRecursive(), Attempt.WAITS);
            caller.releaseAll();
            caller.enable(false, false);
          }
        }
      }
    }
  }

  /** Any interrupts are enabled before and after each of two locks, which a handler has taken. */
  static final class Masking extends Client {
    @Override
    public void run(int task) {
      Caller caller = callers[task];
      caller.take(Steps.choose(2), Mode.WRITE, Attempt.TRIES);
      caller.take(A, Mode.WRITE, Attempt.WAITS);
      caller.releaseAll();
      for (int type = A; type <= B; type++) {
        caller.take(type, Mode.WRITE, Attempt.TRIES);
        caller.enable(Steps.choose(2) == 0, Steps.choose(2) == 0);
      }
    }
  }

  /** A lock of any wait type, and inside it two more, one after the other, by any attempt. */
  static final class Sleeping extends Client {
    Sleeping() {
      super(WaitType.SPINS, WaitType.RT_SPINS, WaitType.SLEEPS);
    }

    @Override
    public void run(int task) {
      Caller caller = callers[task];
      caller.take(A + Steps.choose(3), Mode.WRITE, Attempt.WAITS);
      int inner = A + Steps.choose(3);
      for (int round = 0; round < 2; round++) {
        caller.take(inner, Mode.WRITE, Attempt.values()[Steps.choose(3)]);
        caller.release(1);
      }
    }
  }

  /** For random runs: each task takes any two classes, in any modes. */
  static final class Crowd extends Client {
    @Override
    public void run(int task) {
      pair(callers[task], A + Steps.choose(3), A + Steps.choose(3));
    }
  }

  /** Each task takes two classes, in either order. They race for the cache and the graph. */
  static final class Racing extends Client {
    @Override
    public void run(int task) {
      int first = Steps.choose(2);
      callers[task].take(A + first, Mode.WRITE, Attempt.WAITS);
      callers[task].take(B - first, Mode.WRITE, Attempt.WAITS);
    }
  }
}
