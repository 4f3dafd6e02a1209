package dev.lockstep.agent.internal.watch;

import static dev.lockstep.agent.internal.watch.Hooks.with;
import static java.util.Objects.requireNonNull;

import dev.lockstep.agent.internal.output.Figures;
import dev.lockstep.agent.internal.output.Report;
import dev.lockstep.agent.internal.output.StatisticsJson;
import dev.lockstep.agent.internal.output.StatisticsPage;
import dev.lockstep.agent.internal.output.StatisticsTable;
import dev.lockstep.agent.internal.watch.Hooks.Hook;
import dev.lockstep.locks.internal.lockdep.Listener.Misuse;
import dev.lockstep.locks.internal.lockdep.Mode;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The bodies of the methods of {@code Lockdep} and {@code LockStat}, which a program calls. */
public final class Calls {
  private static final Observer OBSERVER = Observer.get();
  private static final AtomicLong COOKIES = new AtomicLong();

  private Calls() {}

  private static @Nullable Handle named(Object lock) {
    return Identities.knownClassOf(lock) != null
        ? OBSERVER.lock(lock, false)
        : OBSERVER.monitor(lock, MonitorHint.IN_JDK.with(""));
  }

  @Hook
  public static boolean isOn() {
    return !OBSERVER.validator.hasStopped();
  }

  @Hook
  public static List<String> reports() {
    return OBSERVER.output.reports();
  }

  @Hook
  public static void reportAgain() {
    OBSERVER.output.forgetHeadlines();
    OBSERVER.validator.reportAgain();
  }

  @Hook
  public static void setName(Object lock, String name) {
    Handle handle = named(lock);
    if (handle != null) {
      handle.lock.place = new Place("name " + name, requireNonNull(name));
      if (handle.lock.group != null) {
        handle.lock.group = null;
        Handle.RENAMINGS.incrementAndGet();
      }
    }
  }

  @Hook
  public static void nested(Object lock, int level) {
    with(named(lock), (watcher, handle) -> watcher.nested(handle.lock, Math.max(level, 0)));
  }

  @Hook
  public static void nestedIn(Object lock, Object outer) {
    with(
        named(outer),
        (watcher, nest) -> {
          if (!watcher.holds(nest.lock, Mode.WRITE)) {
            OBSERVER.misuse(Misuse.NEST_NOT_HELD, nest.lock);
          }
          with(named(lock), (same, handle) -> watcher.nestedIn(handle.lock, nest.lock));
        });
  }

  @Hook
  public static void mightLock(Object lock) {
    with(named(lock), (watcher, handle) -> watcher.mightLock(handle.lock, handle.side));
  }

  @Hook
  public static void assertHeld(Object lock) {
    expect(lock, true);
  }

  @Hook
  public static void assertNotHeld(Object lock) {
    expect(lock, false);
  }

  private static void expect(Object lock, boolean held) {
    with(
        named(lock),
        (watcher, handle) -> {
          boolean isMonitor = handle.lock.family.equals(Family.MONITOR);
          if ((isMonitor ? Thread.holdsLock(lock) : watcher.holds(handle.lock, handle.mode))
              != held) {
            OBSERVER.misuse(held ? Misuse.NOT_HELD : Misuse.HELD, handle.lock);
          }
        });
  }

  private static void withHold(Object lock, Consumer<Tracked> action) {
    with(
        named(lock),
        (watcher, handle) -> {
          Tracked hold = watcher.find(handle.lock, handle.mode);
          if (hold == null) {
            OBSERVER.misuse(Misuse.NOT_HELD, handle.lock);
          } else {
            action.accept(hold);
          }
        });
  }

  @Hook
  public static long pin(Object lock) {
    long cookie = COOKIES.incrementAndGet();
    withHold(lock, hold -> hold.owner().pin(hold, cookie));
    return cookie;
  }

  @Hook
  public static void unpin(Object lock, long cookie) {
    withHold(lock, hold -> hold.owner().unpin(hold, cookie));
  }

  private static boolean isHard(Enum<?> interrupt) {
    return interrupt.name().equals("HARD");
  }

  @Hook
  public static void setEnabled(Enum<?> interrupt, boolean enabled) {
    Watchers.current().setEnabled(isHard(interrupt), enabled);
  }

  @Hook
  public static void enterHandler(Enum<?> interrupt) {
    Watchers.current().enterHandler(isHard(interrupt));
  }

  @Hook
  public static void leaveHandler() {
    if (!Watchers.current().leaveHandler()) {
      OBSERVER.quietlyRun(() -> OBSERVER.output.report(Report.ofBadHandler(Callers::trace)));
    }
  }

  public static List<Figures> figures() {
    return OBSERVER.figures();
  }

  @Hook
  public static void setCounting(boolean on) {
    Statistics.isOn = on;
  }

  @Hook
  public static void clear() {
    OBSERVER.clear();
  }

  @Hook
  public static String table() {
    return OBSERVER.quietly(() -> StatisticsTable.of(figures()));
  }

  @Hook
  public static String json() {
    return OBSERVER.quietly(() -> StatisticsJson.of(figures()));
  }

  @Hook
  public static String page() {
    return OBSERVER.quietly(() -> StatisticsPage.of(figures()));
  }
}
