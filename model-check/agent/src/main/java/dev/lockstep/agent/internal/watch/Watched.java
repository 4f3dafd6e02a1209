package dev.lockstep.agent.internal.watch;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** The record of one lock. It does not refer to the lock. */
final class Watched {
  private static final AtomicLong IDS = new AtomicLong();

  final long id = IDS.incrementAndGet();
  final Family family;

  /** Whether the agent has seen it from its creation, and so knows each hold. */
  final boolean isKnownWhole;

  /** What gives it its class, or null if it is not watched. */
  volatile @Nullable Place place;

  /** Its class, from the first acquisition on. */
  volatile @Nullable Group group;

  /** One thread has released another's hold, so nobody can be said to hold it. */
  volatile boolean isPassedOn;

  /** For the statistics: how many writes and reads have begun, and how many have ended. */
  private volatile @Nullable AtomicIntegerArray turns;

  Watched(Family family, @Nullable Place place, boolean isKnownWhole) {
    this.family = family;
    this.place = place;
    this.isKnownWhole = isKnownWhole;
  }

  AtomicIntegerArray turns() {
    AtomicIntegerArray known = turns;
    return known != null ? known : makeTurns();
  }

  private synchronized AtomicIntegerArray makeTurns() {
    AtomicIntegerArray known = turns;
    if (known == null) {
      known = new AtomicIntegerArray(4);
      turns = known;
    }
    return known;
  }
}
