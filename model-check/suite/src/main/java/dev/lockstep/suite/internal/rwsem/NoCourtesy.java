package dev.lockstep.suite.internal.rwsem;

import dev.lockstep.locks.internal.rwsem.Courtesy;
import dev.lockstep.locks.internal.rwsem.RwsemWords;
import dev.lockstep.locks.internal.scheduler.WaitMode;

/** Stands in for {@link Courtesy}, which only delays: any task may be delayed there anyway. */
final class NoCourtesy {
  NoCourtesy(RwsemWords words) {}

  void beforeReading(WaitMode mode, long deadline) {}

  void beforeSpinning(WaitMode mode, long deadline) {}

  void afterSpinning() {}
}
