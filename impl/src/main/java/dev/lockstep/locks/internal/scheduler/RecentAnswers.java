package dev.lockstep.locks.internal.scheduler;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Follows a {@link Shortcut} in half the loads of a thread-local, by a table that the thread's id
 * indexes. It is only a cache: a thread whose slot another has taken goes the long way.
 *
 * <p>The slots need no ordering. An entry is believed only if its final field names the caller, who
 * has then put it there. So a subclass of {@link Thread} may report any id.
 */
final class RecentAnswers {
  private static final int SLOTS = 1024;
  private static final List<@Nullable PerThread[]> TABLES = new CopyOnWriteArrayList<>();

  private RecentAnswers() {}

  static @Nullable PerThread[] newSlots() {
    @Nullable PerThread[] slots = new PerThread[SLOTS];
    TABLES.add(slots);
    return slots;
  }

  @SuppressWarnings("unchecked") // A shortcut's slots hold only what its source has given.
  static <T extends PerThread> T follow(Shortcut<T> shortcut) {
    Thread self = Thread.currentThread();
    int slot = (int) self.getId() & (SLOTS - 1);
    PerThread recent = shortcut.slots()[slot];
    return recent != null && recent.thread == self ? (T) recent : ask(shortcut, slot);
  }

  /** A slot stays with its first thread, or two that share it would write to it on every call. */
  private static <T extends PerThread> T ask(Shortcut<T> shortcut, int slot) {
    T answer = shortcut.source().get();
    if (shortcut.slots()[slot] == null) {
      shortcut.slots()[slot] = answer;
    }
    return answer;
  }

  /** Lets go of what belongs to threads that have ended. */
  static void sweep() {
    for (@Nullable PerThread[] slots : TABLES) {
      for (int slot = 0; slot < SLOTS; slot++) {
        PerThread entry = slots[slot];
        if (entry != null && !entry.thread.isAlive()) {
          slots[slot] = null;
        }
      }
    }
  }
}
