package dev.lockstep.suite.internal.machine;

import dev.lockstep.explorer.Cpus;
import dev.lockstep.explorer.Machine;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.Spec;
import dev.lockstep.suite.internal.PartNames;
import dev.lockstep.suite.internal.SchedulerModel;
import java.util.concurrent.locks.Lock;

/** The harness for a spinning lock that interrupts take too. The last task is the device. */
public abstract class InterruptClient implements Workload {
  /** What the lock protects. Its value never matters, but its races do. */
  protected int data;

  protected InterruptClient() {
    SchedulerModel.setUp();
    Cpus.makeDevice(Steps.tasks() - 1);
  }

  /**
   * Returns a scenario on two CPUs, between which tasks migrate, and on either of which it
   * interrupts.
   */
  public static Scenario scenario(Class<? extends InterruptClient> workload, Spec contract) {
    return Scenario.of(workload)
        .named("interrupt")
        .tasks(3)
        .on(Machine.fair(2))
        .standIn(Scheduler.class, SchedulerModel.class)
        .view(PartNames.ofPhases())
        .contract(contract)
        .assumeRetriesSucceed();
  }

  /** Turns off what it has to, takes the lock, releases it, and turns that on again. */
  protected abstract void inTask();

  protected abstract void inHandler();

  @Override
  public final void run(int task) {
    while (true) {
      if (task == Steps.tasks() - 1) {
        Cpus.interrupt(Cpus.HARD, this::inHandler);
      } else {
        Steps.idle();
        inTask();
      }
    }
  }

  /** Follows a call that has got the lock. The phase is that of a holder. */
  protected final void use(Lock side, String phase, boolean reads) {
    Steps.enter(phase);
    if (reads) {
      int unused = data;
    } else {
      data = 0;
    }
    Steps.pause("end of critical section");
    Steps.enter("unlock");
    side.unlock();
    Steps.enter(Steps.IDLE);
  }
}
