package dev.lockstep.locks.internal.holders;

import dev.lockstep.locks.internal.scheduler.Scheduler;
import dev.lockstep.locks.internal.scheduler.Task;
import dev.lockstep.locks.internal.scheduler.WaitMode;

/**
 * A read-write lock that trusts its callers: a task holds it once at most, and releases only what
 * it holds. A wait returns false if {@link Scheduler#mustGiveUp} has ended it.
 */
public interface RwCore {
  boolean tryRead();

  boolean read(Task self, WaitMode mode, long deadline);

  void endRead();

  boolean tryWrite(Task self);

  boolean write(Task self, WaitMode mode, long deadline);

  void endWrite();
}
