package dev.lockstep.agent.internal.watch;

import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Handles by the identity of their objects, in an open-addressed table that is at most a quarter
 * full. A look-up takes no lock and allocates nothing.
 *
 * <p>The JDK's schedulers call the hooks, in places where a thread must not sleep. So a writer
 * spins, and there is no reference queue: dead handles are dropped as the table grows.
 */
final class HandleTable<H extends HandleTable.Entry> {
  /** What the table needs of a handle. */
  static class Entry extends WeakReference<Object> {
    private final int hash;

    Entry(Object object) {
      super(object);
      hash = System.identityHashCode(object);
    }
  }

  private static final int LEAST_SLOTS = 1024;

  /** Only the writer that has set it changes the rest. */
  private final AtomicBoolean busy = new AtomicBoolean();

  private volatile @Nullable Entry[] slots = new Entry[LEAST_SLOTS];
  private int used;
  private int usedAtSweep;

  /** It is cleared by the first collection after a sweep, which may have cleared handles too. */
  private WeakReference<Object> canary = new WeakReference<>(new Object());

  /**
   * It may miss a handle that another thread has just added, or see it before it has its object.
   * Whoever gets null for an object that should have one calls {@link #add}, which is exact.
   */
  @SuppressWarnings("unchecked") // All came from add.
  @Nullable H get(Object object) {
    @Nullable Entry[] seen = slots;
    for (int probe = System.identityHashCode(object); ; probe++) {
      Entry each = seen[probe & (seen.length - 1)];
      if (each == null || each.get() == object) {
        return (H) each;
      }
    }
  }

  /** Returns the object's handle, which is {@code added} unless it has one already. */
  H add(Object object, H added) {
    while (!busy.compareAndSet(false, true)) {
      Thread.onSpinWait();
    }
    try {
      H known = get(object);
      if (known != null) {
        return known;
      }
      if (4 * (used + 1) > slots.length
          || (used - usedAtSweep > used / 16 && canary.refersTo(null))) {
        sweep();
      }
      put(slots, added);
      used++;
      return added;
    } finally {
      busy.set(false);
    }
  }

  private void sweep() {
    int living = 0;
    for (Entry each : slots) {
      living += each == null || each.refersTo(null) ? 0 : 1;
    }
    @Nullable Entry[] fresh =
        new Entry[Math.max(LEAST_SLOTS, Integer.highestOneBit(6 * living) * 2)];
    for (Entry each : slots) {
      if (each != null && !each.refersTo(null)) {
        put(fresh, each);
      }
    }
    used = living;
    usedAtSweep = living;
    canary = new WeakReference<>(new Object());
    slots = fresh;
  }

  private static void put(@Nullable Entry[] into, Entry handle) {
    int probe = handle.hash;
    while (into[probe & (into.length - 1)] != null) {
      probe++;
    }
    into[probe & (into.length - 1)] = handle;
  }
}
