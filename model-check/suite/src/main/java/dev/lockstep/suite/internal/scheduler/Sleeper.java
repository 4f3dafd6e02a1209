package dev.lockstep.suite.internal.scheduler;

import static dev.lockstep.suite.internal.Misuse.require;

import dev.lockstep.explorer.Events;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.Workload;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One task waits twice, in any mode, and the other wakes it. The JVM wakes nobody spuriously, so no
 * more sleeps may end than have a cause. Each wait leaves the interrupt as it found it.
 */
final class Sleeper implements Workload {
  private static final int WAITS = 2;

  @Unwatched private @Nullable Task sleeper;

  /** The wake-ups and interrupts that have not yet ended a sleep. */
  @Unwatched private int causes;

  @Override
  public void run(int task) {
    for (int turn = 0; turn < WAITS; turn++) {
      if (task == 0) {
        WaitMode[] modes = WaitMode.values();
        await(modes[Steps.choose(modes.length)]);
      } else {
        Steps.pause("next wake-up");
        Steps.await(sleeper != null);
        causes++;
        Scheduler.wake(Objects.requireNonNull(sleeper));
      }
    }
  }

  private void await(WaitMode mode) {
    Task self = Scheduler.current();
    sleeper = self;
    Events.expect(Events.Interrupt.NEVER, 0);
    boolean interrupted = mode == WaitMode.UNINTERRUPTIBLE && Steps.choose(2) == 1;
    if (interrupted) {
      Events.interruptNow();
    }
    long deadline = mode == WaitMode.TIMED ? Scheduler.deadline(36_500, TimeUnit.DAYS) : 0;
    Scheduler.beginWait(self, this);
    Scheduler.sleep(self, mode, deadline);
    require(causes-- > 0, "a sleep has ended with no cause, so the waiter would spin");
    Scheduler.endWait(self);
    require(Events.hasInterrupt() == interrupted, "a wait has changed the interrupt status");
    // Setting the interrupt again also gives the JVM's permit.
    causes += interrupted ? 1 : 0;
  }
}
