package dev.lockstep.suite.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.explorer.internal.jdk.ThreadModel;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.internal.BytecodeCheck;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Reach;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.StampedLock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Dropping the permits that the JDK's locks leave behind changes no verdict. */
class StalePermitsTest {
  /** Nothing wakes its tasks spuriously. */
  static class Contends implements Workload {
    final ReentrantLock lock = new ReentrantLock();
    final Condition ready = lock.newCondition();
    boolean isReady;

    @Override
    public final void run(int task) {
      ThreadModel.expect(ThreadModel.NO_INTERRUPT, 0);
      Steps.enter("lock");
      lock.lock();
      try {
        inside(task);
      } finally {
        lock.unlock();
      }
      afterwards();
    }

    void inside(int task) {}

    void afterwards() {}
  }

  static final class ParksAfterwards extends Contends {
    @Override
    void afterwards() {
      LockSupport.park();
      throw new IllegalStateException("only a stale permit gets here");
    }
  }

  static final class Signals extends Contends {
    @Override
    void inside(int task) {
      isReady |= task == 0;
      ready.signalAll();
      while (!isReady) {
        ready.awaitUninterruptibly();
      }
    }
  }

  @SuppressWarnings("WaitNotInLoop") // That is its fault.
  static final class WaitsUnconditionally extends Contends {
    @Override
    void inside(int task) {
      if (task == 0) {
        ready.signal();
      } else {
        ready.awaitUninterruptibly();
      }
    }
  }

  /** A writer keeps readers waiting, of which the second joins the first. */
  static class Stamps implements Workload {
    final StampedLock lock = new StampedLock();

    @Override
    public final void run(int task) {
      ThreadModel.expect(ThreadModel.NO_INTERRUPT, 0);
      Steps.enter("lock");
      long stamp = task == 0 ? lock.writeLock() : lock.readLock();
      leave(stamp);
    }

    void leave(long stamp) {
      lock.unlock(stamp);
    }
  }

  static final class KeepsItsStamp extends Stamps {
    @Override
    void leave(long stamp) {}
  }

  private static List<Finding> check(Scenario scenario) {
    return BytecodeCheck.run(Definitions.of(scenario), new Control(), new Reach(List.of()));
  }

  private static List<String> violated(Scenario scenario) {
    List<Finding> findings = check(scenario);
    assertThat(findings).noneMatch(finding -> finding.outcome() == Outcome.INCONCLUSIVE);
    return findings.stream()
        .filter(finding -> finding.outcome() == Outcome.VIOLATED)
        .map(Finding::name)
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "Contends, 2,",
    "Signals, 2,",
    "WaitsUnconditionally, 2, NoDeadlock",
    "Stamps, 3,",
    "KeepsItsStamp, 3, NoDeadlock"
  })
  void theVerdictsAreThoseWithoutReduction(String name, int tasks, String property)
      throws Exception {
    Class<?> workload = Class.forName(getClass().getName() + "$" + name);
    Scenario scenario = Scenario.of(workload.asSubclass(Workload.class)).tasks(tasks);

    assertThat(violated(scenario))
        .isEqualTo(violated(scenario.withoutReduction()))
        .isEqualTo(property == null ? List.of() : List.of(property));
  }

  @Test
  void aStalePermitStillEndsASleepOutsideTheLock() {
    // A hang would make the search begin again anyway, so it must not look for one.
    Scenario scenario = Scenario.of(ParksAfterwards.class).tasks(2).lettingWaitsLast();

    assertThat(scenario.check().result("NoUncaughtException").outcome())
        .isEqualTo(Outcome.VIOLATED);
  }
}
