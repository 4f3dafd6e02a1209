package dev.lockstep.locks.internal.percpu_rwsem;

import dev.lockstep.locks.internal.holders.RwCore;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;

/**
 * The calls of a per-CPU semaphore.
 *
 * <pre>
 *   reader:  counts itself on its CPU --no writer about--> holds
 *                '--> fence, looks for a blocker --none--> holds
 *                         '--> uncounts itself, and queues
 *   writer:  turns the switch to slow, becomes the blocker or queues, awaits a sum of zero
 * </pre>
 */
public final class PerCpuCore implements RwCore {
  private final Object name;
  private final PerCpuWords words = new PerCpuWords();
  private final PerCpuQueue queue;

  /** Takes the object that thread dumps are to name. */
  public PerCpuCore(Object name) {
    this.name = name;
    queue = new PerCpuQueue(name, words);
  }

  @Override
  public boolean tryRead() {
    return words.tryRead();
  }

  @Override
  public boolean read(Task self, WaitMode mode, long deadline) {
    return words.tryRead() || queue.await(new PerCpuWaiter(self, true), mode, deadline);
  }

  @Override
  public void endRead() {
    words.endRead();
  }

  @Override
  public boolean tryWrite(Task self) {
    words.slowSwitch.enter();
    return words.tryBlock(self) ? keepIf(!words.hasReaders()) : turnAway();
  }

  @Override
  public boolean write(Task self, WaitMode mode, long deadline) {
    words.slowSwitch.enter();
    boolean blocks =
        words.tryBlock(self) || queue.await(new PerCpuWaiter(self, false), mode, deadline);
    return blocks ? keepIf(awaitReaders(self, mode, deadline)) : turnAway();
  }

  private boolean awaitReaders(Task self, WaitMode mode, long deadline) {
    words.drained.begin(self, name);
    boolean held = words.hasReaders();
    while (held && !Scheduler.mustGiveUp(mode, deadline)) {
      Scheduler.sleep(self, mode, deadline);
      Scheduler.rearm(self);
      held = words.hasReaders();
    }
    words.drained.end(self);
    return !held;
  }

  /** A blocker that has not seen the readers leave backs out. */
  private boolean keepIf(boolean drained) {
    if (!drained) {
      endWrite();
    }
    return drained;
  }

  private boolean turnAway() {
    words.slowSwitch.exit();
    return false;
  }

  @Override
  public void endWrite() {
    words.unblock();
    queue.wake();
    words.slowSwitch.exit();
  }
}
