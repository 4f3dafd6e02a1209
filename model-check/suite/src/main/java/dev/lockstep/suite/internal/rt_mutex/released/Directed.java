package dev.lockstep.suite.internal.rt_mutex.released;

import dev.lockstep.suite.internal.rt_mutex.RtClient;

/** The tasks take their first locks, and then block one after the other. */
abstract class Directed extends RtClient {
  protected Directed(int locks, int minimal) {
    super(locks, minimal);
    direct();
  }

  protected final void takeAndCue(int lock) {
    acquire(Call.LOCK, lock);
    cue();
  }

  /** Takes {@code outer} and gives a cue; after so many cues, it visits {@code inner}. */
  protected final void link(int outer, int cues, Call call, int inner) {
    takeAndCue(outer);
    awaitCues(cues);
    visit(call, inner);
    unlock(outer);
  }
}
