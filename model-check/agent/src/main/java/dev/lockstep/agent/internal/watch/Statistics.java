package dev.lockstep.agent.internal.watch;

import dev.lockstep.agent.internal.output.Events;
import dev.lockstep.locks.internal.lockdep.Mode;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Times acquisitions and holds.
 *
 * <p>A lock does not say whether it made a thread wait. So each lock's record counts the holds that
 * have begun and those that have ended. An acquisition was contended if, by its end, more holds
 * that exclude it have begun than had ended at its start: one of them overlapped it.
 */
final class Statistics {
  // Indices of a lock's turns.
  private static final int WRITES_BEGUN = 0;
  private static final int WRITES_ENDED = 2;
  private static final int READS = 1;

  private static final Observer OBSERVER = Observer.get();

  static volatile boolean isOn;

  private Statistics() {}

  private static int excluding(Tracked hold, int writes) {
    AtomicIntegerArray turns = hold.watched().turns();
    return turns.get(writes) + (hold.mode() == Mode.WRITE ? turns.get(writes + READS) : 0);
  }

  private static void count(Tracked hold, int writes) {
    hold.watched().turns().incrementAndGet(hold.mode() == Mode.WRITE ? writes : writes + READS);
  }

  private static boolean hasMetAHolder(Tracked hold) {
    return excluding(hold, WRITES_BEGUN) - hold.ended > 0;
  }

  /**
   * {@code mayWait} is false for a try, and where the thread's own hold would seem to exclude it.
   */
  static void begin(Tracked hold, boolean mayWait) {
    hold.mayWait = mayWait;
    if (mayWait) {
      hold.ended = excluding(hold, WRITES_ENDED);
      hold.since = System.nanoTime();
      // The stack is best read now, while the thread would wait anyway.
      hold.site = hasMetAHolder(hold) ? OBSERVER.quietly(Callers::site) : null;
    }
    hold.isTimed = true;
  }

  static void end(Tracked hold, boolean taken) {
    hold.isTimed = false;
    if (!taken || !isOn) {
      return;
    }
    Group group = OBSERVER.groupOf(hold);
    Tallies tallies = group.tallies;
    long now = System.nanoTime();
    tallies.side(hold.mode()).acquisitions.increment();
    boolean contended = hold.mayWait && hasMetAHolder(hold);
    count(hold, WRITES_BEGUN);
    hold.isCounted = true;
    if (contended) {
      long waited = now - hold.since;
      tallies.side(hold.mode()).waits.add(waited);
      tallies.contendedAt(hold.site == null ? OBSERVER.quietly(Callers::site) : hold.site);
      OBSERVER.quietlyRun(
          () -> Events.contended(group.type.name, hold.mode() != Mode.WRITE, waited));
    }
    hold.since = now;
  }

  static void released(Tracked hold) {
    hold.isCounted = false;
    count(hold, WRITES_ENDED);
    if (isOn) {
      OBSERVER.groupOf(hold).tallies.side(hold.mode()).holds.add(System.nanoTime() - hold.since);
    }
  }
}
