package dev.lockstep.suite.internal.ww_mutex;

import dev.lockstep.locks.WwClass;
import dev.lockstep.locks.WwMutex;
import dev.lockstep.suite.internal.scheduler.Keepers;
import java.util.concurrent.locks.Lock;

/** Each task takes the lock in a transaction, and may keep it for ever. */
final class WwKeepers extends Keepers {
  private final WwClass family = WwCast.newClass();
  private final WwMutex lock =
      new WwMutex(family, WwCast.Given.onRtMutex() ? WwMutex.Base.RT_MUTEX : WwMutex.Base.MUTEX);

  @Override
  protected Lock anySide() {
    return lock;
  }

  @Override
  protected void take(Lock side) {
    lock.lockSlow(family.begin());
  }
}
