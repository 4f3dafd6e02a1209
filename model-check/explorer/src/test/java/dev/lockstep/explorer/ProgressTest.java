package dev.lockstep.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.internal.search.Fairness;
import dev.lockstep.explorer.internal.search.Hangs;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hangs and fair cycles, in programs where the answer is known. */
class ProgressTest {
  static final class TwoMonitors implements Workload {
    final Object[] monitors = {new Object(), new Object()};
    int entered;

    @Override
    public void run(int task) {
      int first = Inputs.first == 0 ? 0 : task;
      synchronized (monitors[first]) {
        synchronized (monitors[1 - first]) {
          entered++;
        }
      }
    }
  }

  @Test
  void monitorsDeadlockOnlyIfTakenInBothOrders() {
    assertThat(Explored.of(TwoMonitors.class, 2, 0).hangs(Hangs.Kind.DEADLOCK)).isFalse();
    Explored crossed = Explored.of(TwoMonitors.class, 2, 1);
    assertThat(crossed.hangs(Hangs.Kind.DEADLOCK)).isTrue();
    assertThat(crossed.hangs(Hangs.Kind.LOST_WAKE_UP)).isFalse();
  }

  static final class Sleeper implements Workload {
    static final int RIGHT = 0;
    static final int WAKES_TOO_EARLY = 1;
    static final int NEVER_READY = 2;
    static final int INTERRUPTS = 3;

    volatile Thread sleeper;
    volatile boolean ready;

    @Override
    public void run(int task) {
      if (task == 0) {
        sleeper = Thread.currentThread();
        while (!ready) {
          LockSupport.park(this);
        }
      } else if (Inputs.first == WAKES_TOO_EARLY) {
        LockSupport.unpark(sleeper);
        ready = true;
      } else {
        ready = Inputs.first != NEVER_READY;
        Thread seen = sleeper;
        if (Inputs.first == INTERRUPTS && seen != null) {
          seen.interrupt();
        } else {
          LockSupport.unpark(seen);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0, false, false", "1, true, false", "2, false, true", "3, false, false"})
  void aLostWakeUpIsToldFromADeadlock(int variant, boolean lostWakeUp, boolean deadlock) {
    Explored explored = Explored.of(Sleeper.class, 2, variant);
    assertThat(explored.hangs(Hangs.Kind.LOST_WAKE_UP)).isEqualTo(lostWakeUp);
    assertThat(explored.hangs(Hangs.Kind.DEADLOCK)).isEqualTo(deadlock);
  }

  static final class Rescue implements Workload {
    volatile boolean rescued;

    @Override
    public void run(int task) {
      if (task == 1) {
        if (Inputs.first == 1) {
          Steps.idle();
        }
        rescued = Inputs.first != 2;
        return;
      }
      Steps.enter("wait");
      while (!rescued && !Steps.mayHappen("time-out")) {
        Thread.onSpinWait();
      }
      Steps.enter("done");
    }
  }

  @ParameterizedTest
  @CsvSource({"0, false", "1, true", "2, true"})
  void onlyAStepThatIsBoundToComeEndsASpin(int variant, boolean stuck) {
    Explored explored = Explored.of(Rescue.class, 2, variant);
    assertThat(explored.hangs(Hangs.Kind.DEADLOCK)).isEqualTo(stuck);
    assertThat(explored.starves()).isEqualTo(stuck);
  }

  static final class Budget implements Workload {
    @Override
    public void run(int task) {
      Steps.enter("wait");
      do {
        Steps.pause("spin");
        if (Inputs.first == task + 1) {
          Steps.restart(0);
        }
      } while (task == 1 || !Steps.runsOut(0, "spent"));
      Steps.enter("done");
    }
  }

  @ParameterizedTest
  @CsvSource({"0, false", "1, true", "2, true"})
  void aTimerRunsOutOnlyIfNobodyKeepsRestartingIt(int restartedBy, boolean starves) {
    Explored explored = Explored.of(Budget.class, 2, restartedBy);
    assertThat(explored.starves()).isTrue();
    assertThat(explored.starves(Fairness.TIMERS_RUN_OUT)).isEqualTo(starves);
  }

  static final class FairGate implements Workload {
    volatile boolean open;

    @Override
    public void run(int task) {
      if (task == 0) {
        Steps.enter("wait");
        Steps.awaitFairly(open);
        Steps.enter("done");
        return;
      }
      while (true) {
        open = Inputs.first == 0 || Steps.choose(2) == 0;
        open = false;
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0, false", "1, true"})
  void aFairWaitEndsOnlyIfItsConditionHasToHoldAgainAndAgain(int mayStayShut, boolean starves) {
    Explored explored = Explored.of(FairGate.class, 2, mayStayShut);
    assertThat(explored.starves()).isTrue();
    assertThat(explored.starves(Fairness.FAIR_WAITS)).isEqualTo(starves);
  }

  static final class Trier implements Workload {
    @Override
    public void run(int task) {
      Steps.enter("wait");
      boolean succeeded;
      do {
        Steps.pause("try");
        succeeded = Steps.choose(2) == 0;
        Steps.tried(succeeded);
      } while (!succeeded || Inputs.first == 1);
      Steps.enter("done");
    }
  }

  @ParameterizedTest
  @CsvSource({"0, false", "1, true"})
  void assumingThatTrylocksSucceedEndsOnlyALoopThatSuccessEnds(int goesOnAnyway, boolean starves) {
    Explored explored = Explored.of(Trier.class, 1, goesOnAnyway);
    assertThat(explored.starves()).isTrue();
    assertThat(explored.starves(Fairness.TRYLOCKS_SUCCEED)).isEqualTo(starves);
  }

  static final class Contenders implements Workload {
    final AtomicInteger word = new AtomicInteger();
    final AtomicInteger serving = new AtomicInteger();

    @Override
    public void run(int task) {
      while (true) {
        Steps.idle();
        Steps.enter("wait");
        switch ((int) Inputs.first) {
          case 0 -> ticketByExchange();
          case 1 -> word.updateAndGet(value -> (value + 1) % 3);
          case 2 -> testAndSet(false);
          case 3 -> testAndSet(true);
          default -> {
            synchronized (this) {
              Steps.enter("held");
            }
          }
        }
      }
    }

    private void ticketByExchange() {
      int ticket = word.get();
      for (int seen; (seen = word.compareAndExchange(ticket, (ticket + 1) % 3)) != ticket; ) {
        ticket = seen;
      }
      while (serving.get() != ticket) {
        Thread.onSpinWait();
      }
      Steps.enter("held");
      serving.set((ticket + 1) % 3);
    }

    private void testAndSet(boolean testFirst) {
      while ((testFirst && word.get() != 0) || !word.compareAndSet(0, 1)) {
        Thread.onSpinWait();
      }
      Steps.enter("held");
      word.set(0);
    }
  }

  @ParameterizedTest
  @CsvSource({"0, false", "1, false", "2, true", "3, true", "4, true"})
  void assumingThatRetriesSucceedHelpsALoopButNeverAnUnfairLock(
      int variant, boolean starvesAnyway) {
    Explored explored = Explored.of(Contenders.class, 2, variant);
    assertThat(explored.starves()).isTrue();
    assertThat(explored.starves(Fairness.RETRIES_SUCCEED)).isEqualTo(starvesAnyway);
    assertThat(explored.hangs(Hangs.Kind.DEADLOCK)).isFalse();
  }
}
