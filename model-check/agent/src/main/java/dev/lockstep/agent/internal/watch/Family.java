package dev.lockstep.agent.internal.watch;

import dev.lockstep.locks.internal.lockdep.Mode;
import dev.lockstep.locks.internal.lockdep.WaitType;

/**
 * What the validator has to know of a kind of lock.
 *
 * @param label its name in reports
 */
record Family(String label, WaitType waitType, Rule rule) {
  static final Family MONITOR = new Family("monitor", WaitType.SLEEPS, Rule.REENTRANT);

  /** Who may take it again, and who may release it. */
  enum Rule {
    /** Its holder cannot take it again. */
    STRICT,
    /** A reader can read again, with no wait. */
    READS_AGAIN,
    /** Its holder can take it again, and a writer can also read. */
    REENTRANT,
    /** As {@link #STRICT}, but any thread may release it. */
    OWNERLESS
  }

  boolean countsUp(Mode mode) {
    return rule == Rule.REENTRANT || (rule == Rule.READS_AGAIN && mode != Mode.WRITE);
  }
}
