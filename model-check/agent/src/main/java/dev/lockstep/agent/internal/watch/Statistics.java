package dev.lockstep.agent.internal.watch;

import static java.util.Objects.requireNonNull;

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

  private final Observer observer;
  volatile boolean isOn;

  Statistics(Observer observer) {
    this.observer = observer;
  }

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
  void begin(Tracked hold, boolean mayWait) {
    if (isOn) {
      hold.ended = excluding(hold, WRITES_ENDED);
      hold.mayWait = mayWait;
      hold.since = System.nanoTime();
      // The stack is best read now, while the thread would wait anyway.
      hold.site = mayWait && hasMetAHolder(hold) ? observer.quietly(Callers::site) : null;
      hold.isTimed = true;
    }
  }

  void taken(Tracked hold) {
    boolean wasAwaited = hold.isAwaited;
    hold.isTimed = false;
    hold.isAwaited = false;
    if (!isOn) {
      return;
    }
    Group group = requireNonNull(hold.group);
    Tallies tallies = group.tallies;
    long now = System.nanoTime();
    tallies.side(hold.mode()).acquisitions.increment();
    boolean contended = !wasAwaited && hold.mayWait && hasMetAHolder(hold);
    count(hold, WRITES_BEGUN);
    hold.isCounted = true;
    if (contended) {
      long waited = now - hold.since;
      tallies.side(hold.mode()).waits.add(waited);
      String site = hold.site == null ? observer.quietly(Callers::site) : hold.site;
      tallies.contendedAt(site);
      observer.quietlyRun(
          () -> Events.contended(group.type.name, hold.mode() != Mode.WRITE, waited));
    }
    hold.since = now;
  }

  void released(Tracked hold) {
    if (hold.isCounted) {
      hold.isCounted = false;
      count(hold, WRITES_ENDED);
      if (isOn) {
        requireNonNull(hold.group)
            .tallies
            .side(hold.mode())
            .holds
            .add(System.nanoTime() - hold.since);
      }
    }
  }
}
