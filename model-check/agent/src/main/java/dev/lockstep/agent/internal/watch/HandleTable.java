package dev.lockstep.agent.internal.watch;

import dev.lockstep.locks.internal.lockdep.Mode;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Handles by the identity of their objects. A look-up takes no lock and allocates nothing.
 *
 * <p>The JDK's schedulers call the hooks, in places where a thread must not sleep. So a writer
 * spins, and there is no reference queue: dead handles are dropped when a part fills up.
 */
final class HandleTable {
  private static final int PART_BITS = 6;
  private static final int LEAST_SLOTS = 16;
  private static final VarHandle SLOT = MethodHandles.arrayElementVarHandle(Handle[].class);

  /**
   * An open-addressed table, at most half full. Only the writer that has {@code busy} changes it.
   */
  private static final class Part {
    final AtomicBoolean busy = new AtomicBoolean();
    volatile @Nullable Handle[] slots = new Handle[LEAST_SLOTS];
    int used;
  }

  private final Part[] parts = new Part[1 << PART_BITS];

  HandleTable() {
    Arrays.setAll(parts, index -> new Part());
  }

  @Nullable Handle get(Object object) {
    int hash = System.identityHashCode(object);
    @Nullable Handle[] slots = partOf(hash).slots;
    for (int probe = hash >>> PART_BITS; ; probe++) {
      // Acquire: pairs with the release in put.
      Handle each = (Handle) SLOT.getAcquire(slots, probe & (slots.length - 1));
      if (each == null || (each.hash == hash && each.get() == object)) {
        return each;
      }
    }
  }

  /** Returns the object's handle, which is a new one unless it has one already. */
  Handle add(Object object, Watched lock, @Nullable Mode mode) {
    Handle added = new Handle(object, lock, mode);
    Part part = partOf(added.hash);
    while (!part.busy.compareAndSet(false, true)) {
      Thread.onSpinWait();
    }
    try {
      Handle known = get(object);
      if (known != null) {
        return known;
      }
      if (2 * (part.used + 1) > part.slots.length) {
        sweep(part);
      }
      put(part.slots, added);
      part.used++;
      return added;
    } finally {
      part.busy.set(false);
    }
  }

  private Part partOf(int hash) {
    return parts[hash & ((1 << PART_BITS) - 1)];
  }

  private static void sweep(Part part) {
    int living = 0;
    for (Handle each : part.slots) {
      living += each == null || each.refersTo(null) ? 0 : 1;
    }
    @Nullable Handle[] slots =
        new Handle[Math.max(LEAST_SLOTS, Integer.highestOneBit(3 * living) * 2)];
    for (Handle each : part.slots) {
      if (each != null && !each.refersTo(null)) {
        put(slots, each);
      }
    }
    part.used = living;
    part.slots = slots;
  }

  private static void put(@Nullable Handle[] slots, Handle handle) {
    int probe = handle.hash >>> PART_BITS;
    while (slots[probe & (slots.length - 1)] != null) {
      probe++;
    }
    SLOT.setRelease(slots, probe & (slots.length - 1), handle);
  }
}
