package dev.lockstep.suite.internal.futex;

import static dev.lockstep.suite.internal.Misuse.require;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.Futex;
import dev.lockstep.locks.FutexOp;
import dev.lockstep.suite.internal.Misuse;
import dev.lockstep.suite.internal.SchedulerModel;

/** The workloads of {@link Futex#wakeOp}'s last argument. In each, t2 sleeps on the other futex. */
abstract class WakeOps implements Workload {
  final Futex first;
  final Futex other;
  @Unwatched private boolean slept;

  WakeOps() {
    FutexSetUp.withBuckets(1);
    first = new Futex();
    other = new Futex();
  }

  abstract void play(int task);

  @Override
  public final void run(int task) {
    Steps.enter("calls");
    if (task == 1) {
      require(other.await(0) == 0, "a wait has a wrong result");
      return;
    }
    Steps.pause("t2 is asleep");
    Steps.await(slept || SchedulerModel.isWaiting(1));
    slept = true;
    play(task);
  }

  /** Returns whether the call has woken t2, who is awake afterwards either way. */
  final boolean wakes(int operation, int operand, int comparison, int comparand) {
    int woken =
        first.wakeOp(1, other, 1, FutexOp.encode(operation, operand, comparison, comparand));
    require(woken >= 0 && woken + other.wake(1) == 1, "wakeOp has a wrong result");
    return woken == 1;
  }

  /** Each operation and each comparison, on the least, the greatest and some small numbers. */
  static final class Arithmetic extends WakeOps {
    private final int[] numbers = {-2048, -1, 0, 5, 6, 2047};

    private int anyNumber() {
      return numbers[Steps.choose(numbers.length)];
    }

    @Override
    void play(int task) {
      for (int beyond : new int[] {-2049, 2048}) {
        Misuse.expect(IllegalArgumentException.class, () -> FutexOp.encode(0, beyond, 0, 0));
        Misuse.expect(IllegalArgumentException.class, () -> FutexOp.encode(0, 0, 0, beyond));
      }
      int old = anyNumber();
      other.set(old);
      // The two halves of the argument take turns, and the other is then at an extreme.
      boolean compares = Steps.choose(2) == 0;
      int operation = compares ? FutexOp.ADD : Steps.choose(FutexOp.XOR + 1);
      boolean shifts = !compares && Steps.choose(2) == 0;
      int operand = compares ? -2048 : shifts ? 31 * Steps.choose(2) : anyNumber();
      int comparison = compares ? Steps.choose(FutexOp.GE + 1) : FutexOp.GE;
      int comparand = compares ? anyNumber() : -1;
      require(
          wakes(operation + (shifts ? FutexOp.SHIFT : 0), operand, comparison, comparand)
              == holds(comparison, Integer.signum(old - comparand)),
          "wakeOp compares wrongly");
      require(
          other.get() == changed(old, operation, shifts ? 1 << operand : operand),
          "wakeOp leaves a wrong value");
    }

    private static int changed(int old, int operation, int operand) {
      return new int[] {operand, old + operand, old | operand, old - (old & operand), old ^ operand}
          [operation];
    }

    private static boolean holds(int comparison, int sign) {
      return new boolean[] {sign == 0, sign != 0, sign == -1, sign != 1, sign == 1, sign != -1}
          [comparison];
    }
  }

  /** Each operation passes data both ways, between t1 and a t3 that takes no bucket's lock. */
  @SuppressWarnings("UnusedVariable") // The races on the data matter.
  static final class Ordering extends WakeOps {
    private static final int MARK = 5;

    private int sent;
    private int received;

    @Override
    void play(int task) {
      if (task == 0) {
        sent = 0;
        if (wakes(Steps.choose(FutexOp.XOR + 1), 3, FutexOp.EQ, MARK)) {
          received = 0;
        }
      } else {
        received = 0;
        other.set(MARK);
        if (other.get() != MARK) {
          sent = 0;
        }
      }
    }
  }
}
