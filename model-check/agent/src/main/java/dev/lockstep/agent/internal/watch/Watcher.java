package dev.lockstep.agent.internal.watch;

import static java.util.Objects.requireNonNull;

import dev.lockstep.agent.internal.watch.Family.Rule;
import dev.lockstep.locks.internal.lockdep.Attempt;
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
      return new Tracked(locks);
    }
  }

  /**
   * The agent is running the JDK's code for itself, so the hooks of that code have to do nothing.
   */
  boolean isBusy;

  private final Observer observer;
  private Context context;

  // What an annotation has said of the next acquisition of one lock.
  private @Nullable Watched annotated;
  private int level;
  private @Nullable Object nest;

  Watcher(Observer observer) {
    this.observer = observer;
    context = new Context(null);
  }

  /** Returns the hold, which is pending until {@link #end}; or null if there is nothing to end. */
  @Nullable Tracked begin(Watched lock, Mode mode, Attempt asked, @Nullable Object transaction) {
    HeldLocks<Tracked> locks = context.locks;
    Attempt attempt = asked;
    for (int i = locks.size() - 1; i >= 0; i--) {
      Tracked held = locks.get(i);
      Watched other = held.watched();
      if (other.isPassedOn && !held.isPending) {
        locks.release(held);
      } else if (other == lock) {
        if (held.isPending) {
          return null;
        }
        if (isSameSide(held, mode)
            && (lock.family.countsUp(mode)
                || (transaction != null && held.within == transaction))) {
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
    Tracked hold = push(lock, group, mode, attempt, within);
    observer.statistics.begin(hold, attempt != Attempt.TRIES);
    return hold;
  }

  private static boolean isSameSide(Tracked hold, Mode mode) {
    return (hold.mode() == Mode.WRITE) == (mode == Mode.WRITE);
  }

  private Tracked push(
      Watched lock, Group group, Mode mode, Attempt attempt, @Nullable Object within) {
    Tracked hold = context.locks.acquire(lock, group.type, mode, attempt, within);
    hold.group = group;
    hold.within = within;
    hold.count = 1;
    hold.isPending = true;
    hold.isAwaited = false;
    hold.isTimed = false;
    hold.isCounted = false;
    return hold;
  }

  static void end(Tracked hold, boolean taken, Statistics statistics) {
    hold.isPending = false;
    if (!taken) {
      drop(hold, statistics);
    } else if (hold.isTimed || hold.isAwaited) {
      statistics.taken(hold);
    }
  }

  private static void drop(Tracked hold, Statistics statistics) {
    if (--hold.count == 0) {
      statistics.released(hold);
      hold.within = null;
      hold.owner.release(hold);
    }
  }

  /** Returns the latest hold of a lock, on one side or, with no mode, on any. */
  @Nullable Tracked find(Watched lock, @Nullable Mode mode) {
    HeldLocks<Tracked> locks = context.locks;
    for (int i = locks.size() - 1; i >= 0; i--) {
      Tracked held = locks.get(i);
      if (held.lock() == lock && (mode == null || isSameSide(held, mode))) {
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
      context = each;
      found = find(lock, mode) != null;
    }
    context = now;
    return found;
  }

  void release(Watched lock, Mode mode) {
    Tracked hold = find(lock, mode);
    if (hold != null) {
      if (!hold.isPending) {
        drop(hold, observer.statistics);
      }
    } else if (lock.family.rule() == Rule.OWNERLESS) {
      lock.isPassedOn = true;
      observer.tellOfPassing(lock);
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
    Group group = requireNonNull(before.group);
    Object within = before.within;
    before.count = 1;
    drop(before, observer.statistics);
    Tracked again =
        push(
            lock,
            group,
            Mode.WRITE,
            find(lock, null) == null ? Attempt.WAITS : Attempt.TRIES,
            within);
    again.count = count;
    again.isAwaited = true;
    return again;
  }

  /** Waits as an acquisition would, and then holds nothing; so an interrupt meets no hold. */
  void awaitHolders(Watched lock, Mode mode) {
    if (mode != Mode.WRITE && find(lock, null) != null) {
      return; // A seqlock's reader may hold its read side.
    }
    context.locks.enable(false, false);
    mightLock(lock, mode);
    context.locks.enable(context.hard, context.soft);
  }

  void mightLock(Watched lock, Mode mode) {
    Tracked hold = begin(lock, mode, Attempt.WAITS, null);
    if (hold != null) {
      end(hold, false, observer.statistics);
    }
  }

  void downgrade(Watched lock) {
    Tracked hold = find(lock, Mode.WRITE);
    if (hold != null) {
      observer.statistics.released(hold);
      hold.owner.downgrade(hold);
      observer.statistics.begin(hold, false);
      end(hold, true, observer.statistics);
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

  void setEnabled(boolean isHard, boolean enabled) {
    context.hard = isHard ? enabled : context.hard;
    context.soft = isHard ? context.soft : enabled;
    context.locks.enable(context.hard, context.soft);
  }

  void enterHandler(boolean isHard) {
    boolean hardCanCome = context.hard && !isHard;
    context = new Context(context);
    context.hard = hardCanCome;
    setEnabled(false, false);
    LockClass interrupt =
        isHard ? observer.validator.hardInterrupt : observer.validator.softInterrupt;
    context.locks.acquire(
        new Watched(Family.MONITOR, null, false), interrupt, Mode.WRITE, Attempt.TRIES, null);
  }

  /** Returns false if no handler is running, or it still holds a lock. */
  boolean leaveHandler() {
    Context ended = context;
    if (ended.outer == null) {
      return false;
    }
    context = ended.outer;
    return ended.locks.size() == 1;
  }
}
