package dev.lockstep.suite.internal;

import dev.lockstep.suite.internal.osq.OsqSuite;
import dev.lockstep.suite.internal.qspinlock.QSpinLockSuite;
import java.util.List;

/** The list of primitives. Adding one edits nothing but this list. */
public final class Primitives {
  private Primitives() {}

  public static List<Primitive> all() {
    return List.of(new QSpinLockSuite(), new OsqSuite());
  }
}
