package dev.lockstep.suite.internal;

import dev.lockstep.suite.internal.futex.FutexSuite;
import dev.lockstep.suite.internal.mutex.MutexSuite;
import dev.lockstep.suite.internal.osq.OsqSuite;
import dev.lockstep.suite.internal.qspinlock.QSpinLockSuite;
import dev.lockstep.suite.internal.rt_mutex.RtMutexSuite;
import dev.lockstep.suite.internal.rwsem.RwsemSuite;
import java.util.List;

/** The list of primitives. Adding one edits nothing but this list. */
public final class Primitives {
  private Primitives() {}

  public static List<Primitive> all() {
    return List.of(
        new QSpinLockSuite(),
        new OsqSuite(),
        new MutexSuite(),
        new RwsemSuite(),
        new RtMutexSuite(),
        new FutexSuite());
  }
}
