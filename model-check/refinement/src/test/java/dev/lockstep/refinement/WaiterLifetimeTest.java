package dev.lockstep.refinement;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

/** A waker and a waiter whose record would lie on the stack in C. */
class WaiterLifetimeTest {
  static final class Waiter {
    final Thread thread = Thread.currentThread();
    volatile boolean granted;
  }

  static class ReadsFirst implements Workload {
    volatile Waiter queued;

    @Override
    public final void run(int task) {
      if (task == 0) {
        Steps.enter("wait");
        Waiter waiter = new Waiter();
        queued = waiter;
        while (!waiter.granted) {
          LockSupport.park();
        }
        Steps.enter("done");
        return;
      }
      while (queued == null) {
        Thread.onSpinWait();
      }
      grant(queued);
    }

    void grant(Waiter waiter) {
      Thread thread = waiter.thread;
      waiter.granted = true;
      LockSupport.unpark(thread);
    }
  }

  /** The plain read is no switch point, so no state shows it after the return. */
  static final class ReadsAfterGranting extends ReadsFirst {
    @Override
    void grant(Waiter waiter) {
      waiter.granted = true;
      LockSupport.unpark(waiter.thread);
    }
  }

  static final class GrantsTwice extends ReadsFirst {
    @Override
    void grant(Waiter waiter) {
      super.grant(waiter);
      waiter.granted = true;
    }
  }

  static final class NeverWakes extends ReadsFirst {
    @Override
    void grant(Waiter waiter) {
      waiter.granted = true;
    }
  }

  private static Verdict check(Class<? extends ReadsFirst> workload) {
    return Scenario.of(workload).tasks(2).callScoped(Waiter.class).check();
  }

  @Test
  void aWakerThatIsDoneWithTheRecordBeforeItGrantsHolds() {
    check(ReadsFirst.class).assertHolds();
  }

  @Test
  void aPlainReadAfterTheGrantIsAUseAfterReturn() {
    Verdict verdict = check(ReadsAfterGranting.class);
    assertThat(verdict.violatedProperties()).containsExactly("NoUseAfterReturn");
    assertThat(verdict.toString()).contains("which ends the life of the Waiter");
  }

  @Test
  void anAtomicWriteAfterTheGrantIsOneToo() {
    Verdict verdict = check(GrantsTwice.class);
    assertThat(verdict.violatedProperties()).containsExactly("NoUseAfterReturn");
    assertThat(verdict.toString()).contains("Waiter.granted is used at WaiterLifetimeTest.java:");
  }

  @Test
  void aGrantWithNoUnparkIsALostWakeUp() {
    Verdict verdict = check(NeverWakes.class);
    assertThat(verdict.violatedProperties()).containsExactly("NoLostWakeUp");
    assertThat(verdict.toString()).contains("t1 is blocked at WaiterLifetimeTest.java:");
  }
}
