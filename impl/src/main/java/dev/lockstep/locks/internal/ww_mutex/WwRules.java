package dev.lockstep.locks.internal.ww_mutex;

import dev.lockstep.locks.internal.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Who has to back off at one lock. It knows the holder's transaction and those that wait, oldest
 * first. Only waits of transactions that hold locks can form a cycle, and the rules let those go
 * one way:
 *
 * <ul>
 *   <li><b>Wait-die</b>: only an older one may wait for a younger. A younger one backs off.
 *   <li><b>Wound-wait</b>: only a younger one may wait for an older. An older one wounds the
 *       holder, which backs off if it has to wait anywhere.
 * </ul>
 *
 * <p>A holder can come without the list's lock. It sets {@link #holder} and then reads {@link
 * #first}, and a waiter does the reverse. All four accesses are volatile, so one sees the other.
 */
public final class WwRules {
  private static final VarHandle HOLDER =
      Handles.field(MethodHandles.lookup(), "holder", WwAcquire.class);
  private static final VarHandle FIRST =
      Handles.field(MethodHandles.lookup(), "first", WwWaiter.class);

  /** Written by the lock's owner, after taking and before releasing. */
  @SuppressWarnings("UnusedVariable") // Reached through HOLDER.
  private @Nullable WwAcquire holder;

  /** Written under the list's lock, which all methods but the first five need. */
  private @Nullable WwWaiter first;

  /** Only a hint, unless it is the caller's own. */
  @Nullable WwAcquire peekHolder() {
    return (WwAcquire) HOLDER.getOpaque(this);
  }

  private @Nullable WwAcquire readHolder() {
    return (WwAcquire) HOLDER.getVolatile(this);
  }

  void setContext(WwAcquire context) {
    context.acquired++;
    HOLDER.setVolatile(this, context);
  }

  void clearContext(WwAcquire context) {
    context.acquired--;
    HOLDER.setOpaque(this, (WwAcquire) null);
  }

  boolean hasWaiters() {
    return (WwWaiter) FIRST.getVolatile(this) != null;
  }

  /** Under wait-die it would have to wait for an older waiter, once that holds the lock. */
  boolean diesBehindOlder(WwWaiter waiter) {
    WwWaiter oldest = first;
    return waiter.context.waitDie
        && waiter.holdsLocks
        && oldest != null
        && oldest.context.isOlderThan(waiter.context);
  }

  void addWaiter(WwWaiter waiter) {
    WwWaiter before = lastOlderThan(waiter);
    WwWaiter after = before == null ? first : before.next();
    waiter.setNext(after);
    link(before, waiter);
    if (waiter.context.waitDie) {
      doomYounger(waiter);
    } else if (waiter.holdsLocks) {
      woundHolder(waiter);
    }
  }

  void removeWaiter(WwWaiter waiter) {
    link(lastOlderThan(waiter), waiter.next());
  }

  /** Whether a waiter that has just failed to take the lock has to back off. */
  boolean checkKill(WwWaiter waiter) {
    if (!waiter.holdsLocks) {
      return false;
    }
    if (!waiter.context.waitDie) {
      return waiter.context.isWounded();
    }
    WwAcquire seen = readHolder();
    return (seen != null && seen.isOlderThan(waiter.context)) || diesBehindOlder(waiter);
  }

  /** For a transaction that has just taken the lock: applies the rule to those that wait. */
  void checkWaiters(WwWaiter taker) {
    if (taker.context.waitDie) {
      doomYounger(taker);
      return;
    }
    WwWaiter each = first;
    while (each != null && !each.holdsLocks) {
      each = each.next();
    }
    if (each != null && each.context.isOlderThan(taker.context)) {
      taker.context.wound();
    }
  }

  /** Each of them then finds out for itself, in {@link #checkKill}. */
  private void doomYounger(WwWaiter elder) {
    for (WwWaiter each = first; each != null; each = each.next()) {
      if (each.holdsLocks && elder.context.isOlderThan(each.context)) {
        elder.wakeLater(each.context.task);
      }
    }
  }

  /** The holder may be asleep at another lock. */
  private void woundHolder(WwWaiter waiter) {
    WwAcquire victim = readHolder();
    if (victim != null && waiter.context.isOlderThan(victim)) {
      victim.wound();
      waiter.wakeLater(victim.task);
    }
  }

  private @Nullable WwWaiter lastOlderThan(WwWaiter waiter) {
    WwWaiter older = null;
    for (WwWaiter each = first;
        each != null && each.context.isOlderThan(waiter.context);
        each = each.next()) {
      older = each;
    }
    return older;
  }

  private void link(@Nullable WwWaiter before, @Nullable WwWaiter after) {
    if (before == null) {
      FIRST.setVolatile(this, after);
    } else {
      before.setNext(after);
    }
  }
}
