package dev.lockstep.locks.internal.rwsem;

import dev.lockstep.locks.OptimisticSpinQueue;
import dev.lockstep.locks.internal.osq.OsqNode;
import dev.lockstep.locks.internal.scheduler.Preemption;
import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;

/** A writer's optimistic spin: on a writer for as long as that runs, and on readers for a while. */
public final class RwsemSpinner {
  private final RwsemWords words;

  /** Lets one unqueued writer at a time spin on the words. */
  private final OptimisticSpinQueue spinners = new OptimisticSpinQueue();

  public RwsemSpinner(RwsemWords words) {
    this.words = words;
  }

  /**
   * Returns whether it set the writer bit. A thread that holds a spin queue of its own has no node
   * left for ours.
   */
  public boolean spinUnqueued(Task self) {
    long owner = words.owner();
    Scheduler.startBackingOff(self);
    if (RwsemOwner.has(owner, RwsemOwner.NON_SPINNABLE)
        || OsqNode.of(self).held != null
        || !Scheduler.keepSpinning(self, RwsemOwner.writer(owner))) {
      return false;
    }
    Preemption.disable();
    boolean taken = false;
    if (spinners.lock()) {
      taken = spin(self);
      spinners.unlock();
    }
    Preemption.enable();
    return taken;
  }

  private boolean spin(Task self) {
    boolean wasOnReaders = false;
    long readerSpinEnd = 0;
    while (true) {
      long owner = words.owner();
      if (RwsemOwner.has(owner, RwsemOwner.NON_SPINNABLE)) {
        return false;
      }
      if (RwsemOwner.writer(owner) == 0 && words.stealWrite()) {
        return true;
      }
      // Nobody can tell whether readers are running, so the spin on them has a time limit.
      boolean onReaders = RwsemOwner.has(owner, RwsemOwner.READERS);
      if (onReaders && !wasOnReaders) {
        readerSpinEnd = Scheduler.readerSpinEnd(CountWord.readers(words.count()));
      } else if (onReaders && Scheduler.isReaderSpinOver(readerSpinEnd)) {
        words.markNonSpinnable();
        return false;
      }
      wasOnReaders = onReaders;
      if (!Scheduler.keepSpinning(self, RwsemOwner.writer(owner))) {
        return false;
      }
    }
  }
}
