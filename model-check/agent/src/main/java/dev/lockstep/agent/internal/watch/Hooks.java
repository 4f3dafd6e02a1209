package dev.lockstep.agent.internal.watch;

import static java.util.Objects.requireNonNull;

import dev.lockstep.locks.internal.lockdep.Attempt;
import dev.lockstep.locks.internal.lockdep.Chain;
import dev.lockstep.locks.internal.lockdep.Mode;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.concurrent.locks.StampedLock;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What rewritten classes call. A hook that comes before a wait returns a token for the one after
 * it, which is null if the lock is not followed. Modes and attempts are given by their ordinals.
 */
public final class Hooks {
  /** Marks a method that is on the bridge. It has only types of the JDK, and a name of its own. */
  @Retention(RetentionPolicy.RUNTIME)
  public @interface Hook {}

  private static final Observer OBSERVER = Observer.get();

  @SuppressWarnings("EnumOrdinal") // As in the rewritten code.
  private static final int WAITS = Attempt.WAITS.ordinal();

  private static final Mode[] MODES = Mode.values();
  private static final Attempt[] ATTEMPTS = Attempt.values();

  private Hooks() {}

  // These two are the usual case. They are kept small, so that the JIT puts them in the lock.

  private static @Nullable Object beginIfKnown(@Nullable Handle handle) {
    Chain like = handle == null ? null : handle.chain();
    return handle == null || like == null ? null : Watchers.current().beginIfKnown(handle.id, like);
  }

  private static boolean releaseIfLatest(@Nullable Handle handle) {
    return handle != null
        && handle.chain() != null
        && Watchers.current().releaseIfLatest(handle.id, handle.side);
  }

  /** A wait for a whole lock or a side, which prepares the fast path. */
  private static @Nullable Object beginPlainly(@Nullable Handle handle) {
    Watcher watcher = handle == null ? null : OBSERVER.watcherFor(handle.lock);
    return handle == null || watcher == null ? null : watcher.beginPlainly(handle);
  }

  private static @Nullable Object begin(
      @Nullable Handle handle, int mode, Attempt attempt, @Nullable Object transaction) {
    Watcher watcher = handle == null ? null : OBSERVER.watcherFor(handle.lock);
    return handle == null || watcher == null
        ? null
        : watcher.begin(handle.lock, modeOf(handle, mode), attempt, transaction);
  }

  private static void release(@Nullable Handle handle, int mode) {
    Watcher watcher = handle == null ? null : OBSERVER.watcherFor(handle.lock);
    if (handle != null && watcher != null) {
      watcher.release(handle.lock, modeOf(handle, mode));
    }
  }

  private static @Nullable Object await(@Nullable Handle handle) {
    Watcher watcher = handle == null ? null : OBSERVER.watcherFor(handle.lock);
    return handle == null || watcher == null ? null : watcher.await(handle.lock);
  }

  static void with(@Nullable Handle handle, BiConsumer<Watcher, Handle> action) {
    Watcher watcher = handle == null ? null : OBSERVER.watcherFor(handle.lock);
    if (handle != null && watcher != null) {
      action.accept(watcher, handle);
    }
  }

  private static Mode modeOf(Handle handle, int mode) {
    return mode < 0 ? handle.side : MODES[mode];
  }

  // Locks.

  @Hook
  public static void lockMade(Object lock) {
    OBSERVER.lock(lock, true);
  }

  @Hook
  public static @Nullable Object acquiring(Object lock, int attempt, int mode) {
    if (mode >= 0 || attempt != WAITS) {
      return begin(OBSERVER.lock(lock, false), mode, ATTEMPTS[attempt], null);
    }
    Object known = beginIfKnown(Identities.LOCKS.get(lock));
    return known != null ? known : beginPlainly(OBSERVER.lock(lock, false));
  }

  @Hook
  public static @Nullable Object acquiringIn(
      Object lock, int attempt, @Nullable Object transaction) {
    return begin(OBSERVER.lock(lock, false), -1, ATTEMPTS[attempt], transaction);
  }

  @Hook
  public static void acquired(@Nullable Object token) {
    acquiredIf(true, token);
  }

  @Hook
  public static void acquiredIf(boolean taken, @Nullable Object token) {
    if (token != null) {
      Watcher.end((Tracked) token, taken);
    }
  }

  @Hook
  public static void acquiredIfStamped(long stamp, @Nullable Object token) {
    acquiredIf(stamp != 0, token);
  }

  /** Takes a {@code WwMutex.Result}. */
  @Hook
  public static void acquiredIfTaken(Enum<?> result, @Nullable Object token) {
    acquiredIf(result.name().equals("TAKEN"), token);
  }

  @Hook
  public static void releasing(Object lock, int mode) {
    release(OBSERVER.lock(lock, false), mode);
  }

  @Hook
  public static void unlocking(Object lock) {
    if (!releaseIfLatest(Identities.LOCKS.get(lock))) {
      releasing(lock, -1);
    }
  }

  @Hook
  public static void releasedIf(boolean released, Object lock, int mode) {
    if (released) {
      releasing(lock, mode);
    }
  }

  /** A {@link StampedLock} has given {@code stamp} for {@code before}. */
  @Hook
  @SuppressWarnings("EnumOrdinal") // As in the rewritten code.
  public static void converted(long stamp, Object lock, long before) {
    if (stamp == 0) {
      return;
    }
    if (StampedLock.isLockStamp(before)) {
      releasing(lock, (StampedLock.isWriteLockStamp(before) ? Mode.WRITE : Mode.READ).ordinal());
    }
    if (StampedLock.isLockStamp(stamp)) {
      acquired(
          acquiring(
              lock,
              Attempt.TRIES.ordinal(),
              (StampedLock.isWriteLockStamp(stamp) ? Mode.WRITE : Mode.READ).ordinal()));
    }
  }

  @Hook
  public static void downgraded(Object lock) {
    with(OBSERVER.lock(lock, false), (watcher, handle) -> watcher.downgrade(handle.lock));
  }

  @Hook
  public static @Nullable Object awaiting(Object condition) {
    return await(OBSERVER.lock(condition, false));
  }

  @Hook
  public static void awaitingHolders(Object lock, int mode) {
    Handle handle = OBSERVER.lock(lock, false);
    Watcher watcher = handle == null ? null : OBSERVER.watcherFor(handle.lock);
    if (handle != null && watcher != null) {
      watcher.awaitHolders(handle.lock, MODES[mode]);
    }
  }

  // Monitors.

  @Hook
  public static void objectMade(Object object, String place) {
    OBSERVER.identities.addPlainObject(object, place);
  }

  @Hook
  public static void collectionMade(Object collection) {
    OBSERVER.collectionMade(collection);
  }

  @Hook
  public static @Nullable Object entering(@Nullable Object monitor, String hint) {
    if (monitor == null) {
      return null;
    }
    Object known = beginIfKnown(Identities.MONITORS.get(monitor));
    return known != null ? known : beginPlainly(OBSERVER.monitor(monitor, hint));
  }

  @Hook
  public static void exited(Object monitor) {
    Handle handle = Identities.MONITORS.get(monitor);
    if (!releaseIfLatest(handle)) {
      release(handle, -1);
    }
  }

  @Hook
  public static void wait0(Object monitor) throws InterruptedException {
    wait2(monitor, 0, 0);
  }

  @Hook
  public static void wait1(Object monitor, long millis) throws InterruptedException {
    wait2(monitor, millis, 0);
  }

  @Hook
  @SuppressWarnings("WaitNotInLoop") // The loop is the program's.
  public static void wait2(Object monitor, long millis, int nanos) throws InterruptedException {
    Object token = await(Identities.MONITORS.get(requireNonNull(monitor)));
    try {
      monitor.wait(millis, nanos);
    } finally {
      acquired(token);
    }
  }
}
