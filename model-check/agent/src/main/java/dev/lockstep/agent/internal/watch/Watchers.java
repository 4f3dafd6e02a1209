package dev.lockstep.agent.internal.watch;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Finds the calling thread's {@link Watcher}. It is not in a thread-local, which is slow to reach,
 * and which some pools erase.
 */
final class Watchers {
  private static final int SLOTS = 1024;

  /** Any thread may overwrite any slot. A watcher is used only by the thread whose id it has. */
  private static final @Nullable Watcher[] RECENT = new Watcher[SLOTS];

  /** {@code Thread.getId} can be overridden, so the field is read. */
  private static final VarHandle ID = idField();

  private static final HandleTable<Own> ALL = new HandleTable<>();

  private static final class Own extends HandleTable.Entry {
    final Watcher watcher;

    Own(Thread thread, Watcher watcher) {
      super(thread);
      this.watcher = watcher;
    }
  }

  private Watchers() {}

  private static VarHandle idField() {
    try {
      return MethodHandles.privateLookupIn(Thread.class, Observer.get().inJdk)
          .findVarHandle(Thread.class, "tid", long.class);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot read a thread's id", e);
    }
  }

  static Watcher current() {
    long id = (long) ID.get(Thread.currentThread());
    Watcher recent = RECENT[(int) id & (SLOTS - 1)];
    return recent != null && recent.thread == id ? recent : own(id);
  }

  private static Watcher own(long id) {
    Thread thread = Thread.currentThread();
    Own own = ALL.get(thread);
    if (own == null) {
      own = ALL.add(thread, new Own(thread, new Watcher(Observer.get(), id)));
    }
    RECENT[(int) id & (SLOTS - 1)] = own.watcher;
    return own.watcher;
  }
}
