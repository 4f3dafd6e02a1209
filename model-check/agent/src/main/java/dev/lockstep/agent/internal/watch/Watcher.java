package dev.lockstep.agent.internal.watch;

import static java.util.Objects.requireNonNull;

import dev.lockstep.agent.internal.watch.Family.Rule;
import dev.lockstep.locks.internal.lockdep.Attempt;
import dev.lockstep.locks.internal.lockdep.Chain;
import dev.lockstep.locks.internal.lockdep.HeldLocks;
import dev.lockstep.locks.internal.lockdep.Listener.Misuse;
import dev.lockstep.locks.internal.lockdep.LockClass;
import dev.lockstep.locks.internal.lockdep.Mode;
import org.jspecify.annotations.Nullable;

/** One thread's locks. It applies each kind of lock's own rules, and passes the rest on. */
final class Watcher {
  /** The thread's own work, or a handler that has interrupted it. */
  private final class Context {
    final @Nullable Context outer;
    final HeldLocks<Tracked> locks = new HeldLocks<>(observer.validator, this::newHold);
    boolean hard = true;
    boolean soft = true;

    Context(@Nullable Context outer) {
      this.outer = outer;
    }

    private Tracked newHold() {
      return new Tracked(this::locks);
    }

    private HeldLocks<Tracked> locks() {
      return locks;
    }
  }

  /**
   * The agent is running the JDK's code for itself, so the hooks of that code have to do nothing.
   */
  boolean isBusy;

  final long thread;
  private final Observer observer;
  private Context context;

  /** Those of {@link #context}. */
  private HeldLocks<Tracked> locks;

  // What an annotation has said of the next acquisition of one lock.
  private @Nullable Watched annotated;
  private int level;
  private @Nullable Object nest;

  Watcher(Observer observer, long thread) {
    this.observer = observer;
    this.thread = thread;
    context = new Context(null);
    locks = context.locks;
  }

  /**
   * As {@link #begin} for a wait, in the usual case. Otherwise it does nothing, and returns null.
   */
  @Nullable Tracked beginIfKnown(long lock, Chain like) {
    Tracked known =
        isBusy || annotated != null || Statistics.isOn ? null : locks.acquireIfKnown(lock, like);
    return known == null ? null : pending(known);
  }

  @Nullable Tracked beginPlainly(Handle handle) {
    int renamings = Handle.RENAMINGS.get();
    boolean isPlain = annotated != handle.lock;
    Tracked hold = begin(handle.lock, handle.side, Attempt.WAITS, null);
    // A re-entry gives the earlier hold, which may have been annotated.
    if (isPlain && hold != null && hold.count == 1 && handle.chain() == null) {
      handle.remember(locks.chainOf(hold), renamings);
    }
    return hold;
  }

  /** Returns the hold, which is pending until {@link #end}; or null if there is nothing to end. */
  @Nullable Tracked begin(Watched lock, Mode mode, Attempt asked, @Nullable Object transaction) {
    Attempt attempt = asked;
    for (Tracked next = locks.latest(); next != null; ) {
      Tracked held = next;
      next = locks.before(held);
      if (held.isPassedOn() && !held.isPending) {
        held.count = 1;
        drop(held);
      } else if (held.lock() == lock.id) {
        if (held.isPending) {
          return null;
        }
        if (isSameSide(held, mode)
            && (lock.family.countsUp(mode)
                || (transaction != null && held.nest() == transaction))) {
          held.count++;
          held.isPending = true;
          return held;
        }
        if (lock.family.rule() == Rule.REENTRANT && held.mode() == Mode.WRITE) {
          attempt = Attempt.TRIES;
        }
      }
    }
    Group group = observer.groupOf(lock);
    Object within = transaction;
    if (annotated == lock) {
      group = level == 0 ? group : observer.levelOf(group, level);
      within = nest == null ? transaction : nest;
      annotate(null);
    }
    Tracked hold = pending(locks.acquire(lock.id, group.type, mode, attempt, within));
    hold.watched = lock;
    if (Statistics.isOn) {
      Statistics.begin(hold, attempt != Attempt.TRIES);
    }
    return hold;
  }

  private static boolean isSameSide(Tracked hold, Mode mode) {
    return (hold.mode() == Mode.WRITE) == (mode == Mode.WRITE);
  }

  private static Tracked pending(Tracked hold) {
    hold.count = 1;
    hold.isPending = true;
    return hold;
  }

  static void end(Tracked hold, boolean taken) {
    hold.isPending = false;
    if (hold.isTimed) {
      Statistics.end(hold, taken);
    }
    if (!taken) {
      drop(hold);
    }
  }

  private static void drop(Tracked hold) {
    if (--hold.count == 0) {
      if (hold.isCounted) {
        Statistics.released(hold);
      }
      hold.owner().release(hold);
    }
  }

  /** Returns the latest hold of a lock, on one side or, with no mode, on any. */
  @Nullable Tracked find(Watched lock, @Nullable Mode mode) {
    for (Tracked held = locks.latest(); held != null; held = locks.before(held)) {
      if (held.lock() == lock.id && (mode == null || isSameSide(held, mode))) {
        return held;
      }
    }
    return null;
  }

  /** As {@link #find}, and also among what a handler has interrupted. */
  boolean holds(Watched lock, @Nullable Mode mode) {
    Context now = context;
    boolean found = false;
    for (Context each = now; each != null && !found; each = each.outer) {
      switchTo(each);
      found = find(lock, mode) != null;
    }
    switchTo(now);
    return found;
  }

  /** As {@link #release}, in the usual case. Otherwise it does nothing, and returns false. */
  boolean releaseIfLatest(long lock, Mode mode) {
    Tracked latest = locks.latest();
    if (latest == null
        || latest.lock() != lock
        || latest.mode() != mode
        || latest.count != 1
        || latest.isPending
        || latest.isCounted
        || isBusy) {
      return false;
    }
    locks.release(latest);
    return true;
  }

  void release(Watched lock, Mode mode) {
    Tracked hold = find(lock, mode);
    if (hold == null) {
      releaseUnheld(lock);
    } else if (!hold.isPending) {
      drop(hold);
    }
  }

  private void releaseUnheld(Watched lock) {
    if (lock.family.rule() == Rule.OWNERLESS) {
      observer.tellOfPassing(lock);
      lock.isPassedOn = true;
    } else if (lock.isKnownWhole && !lock.family.equals(Family.MONITOR)) {
      observer.misuse(Misuse.BAD_UNLOCK, lock);
    }
  }

  /** A wait gives up one lock, and takes it again while it holds all the others. */
  @Nullable Tracked await(Watched lock) {
    Tracked before = find(lock, Mode.WRITE);
    if (before == null || before.isPending) {
      return null;
    }
    int count = before.count;
    LockClass type = before.type();
    Object within = before.nest();
    before.count = 1;
    drop(before);
    Tracked again =
        pending(
            locks.acquire(
                lock.id,
                type,
                Mode.WRITE,
                find(lock, null) == null ? Attempt.WAITS : Attempt.TRIES,
                within));
    again.watched = lock;
    again.count = count;
    // The wait is no contention, and counting may be on by its end.
    Statistics.begin(again, false);
    return again;
  }

  /** Waits as an acquisition would, and then holds nothing; so an interrupt meets no hold. */
  void awaitHolders(Watched lock, Mode mode) {
    if (mode != Mode.WRITE && find(lock, null) != null) {
      return; // A seqlock's reader may hold its read side.
    }
    locks.enable(false, false);
    mightLock(lock, mode);
    locks.enable(context.hard, context.soft);
  }

  void mightLock(Watched lock, Mode mode) {
    Tracked hold = begin(lock, mode, Attempt.WAITS, null);
    if (hold != null) {
      end(hold, false);
    }
  }

  void downgrade(Watched lock) {
    Tracked hold = find(lock, Mode.WRITE);
    if (hold != null) {
      if (hold.isCounted) {
        Statistics.released(hold);
      }
      hold.owner().downgrade(hold);
      hold.watched = lock;
      Statistics.begin(hold, false);
      end(hold, true);
    }
  }

  private void annotate(@Nullable Watched lock) {
    if (annotated != lock) {
      annotated = lock;
      level = 0;
      nest = null;
    }
  }

  void nested(Watched lock, int level) {
    annotate(lock);
    this.level = level;
  }

  void nestedIn(Watched lock, Watched outer) {
    annotate(lock);
    nest = outer;
  }

  private void switchTo(Context other) {
    context = other;
    locks = other.locks;
  }

  void setEnabled(boolean isHard, boolean enabled) {
    context.hard = isHard ? enabled : context.hard;
    context.soft = isHard ? context.soft : enabled;
    locks.enable(context.hard, context.soft);
  }

  void enterHandler(boolean isHard) {
    boolean hardCanCome = context.hard && !isHard;
    switchTo(new Context(context));
    context.hard = hardCanCome;
    setEnabled(false, false);
    LockClass interrupt =
        isHard ? observer.validator.hardInterrupt : observer.validator.softInterrupt;
    locks.acquire(0, interrupt, Mode.WRITE, Attempt.TRIES, null);
  }

  /** Returns false if no handler is running, or it still holds a lock. */
  boolean leaveHandler() {
    Context ended = context;
    if (ended.outer == null) {
      return false;
    }
    switchTo(ended.outer);
    return ended.locks.before(requireNonNull(ended.locks.latest())) == null;
  }
}
