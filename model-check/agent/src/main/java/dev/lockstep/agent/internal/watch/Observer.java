package dev.lockstep.agent.internal.watch;

import static java.util.Objects.requireNonNull;

import dev.lockstep.agent.internal.output.CycleReport;
import dev.lockstep.agent.internal.output.Figures;
import dev.lockstep.agent.internal.output.Output;
import dev.lockstep.agent.internal.output.Report;
import dev.lockstep.locks.internal.lockdep.Dependency;
import dev.lockstep.locks.internal.lockdep.Limits;
import dev.lockstep.locks.internal.lockdep.Listener;
import dev.lockstep.locks.internal.lockdep.Listener.Misuse;
import dev.lockstep.locks.internal.lockdep.LockClass;
import dev.lockstep.locks.internal.lockdep.Validator;
import dev.lockstep.locks.internal.lockdep.WaitType;
import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All that the agent knows of a running program. */
public final class Observer {
  private static @Nullable Observer created;

  final Validator validator;
  final Identities identities;
  final Output output;
  final MethodHandles.Lookup inJdk;

  private final Groups groups;
  private final Listener listener = new Reporter();

  private Observer(Scope scope, MethodHandles.Lookup inJdk, Output output) {
    this.output = output;
    this.inJdk = inJdk;
    validator = new Validator(listener, Limits.DEFAULT, WaitType.SPINS);
    identities = new Identities(scope, inJdk);
    groups = new Groups(validator);
  }

  /** Makes the one that {@link Hooks} uses. */
  public static Observer create(Scope scope, MethodHandles.Lookup inJdk, Output output) {
    created = new Observer(scope, inJdk, output);
    // What a first sight needs is loaded and linked now, and not in the middle of the JDK's work.
    Object lock = new ReentrantLock();
    Hooks.lockMade(lock);
    Hooks.awaiting(new ReentrantReadWriteLock().writeLock().newCondition());
    Hooks.entering(lock, MonitorHint.IN_JDK.with(""));
    Hooks.collectionMade(new Object());
    return created;
  }

  static Observer get() {
    return requireNonNull(created);
  }

  /** Runs the agent's own work, whose locks are not the program's. */
  <T extends @Nullable Object> T quietly(Supplier<T> work) {
    Watcher watcher = Watchers.current();
    boolean wasBusy = watcher.isBusy;
    watcher.isBusy = true;
    try {
      return work.get();
    } finally {
      watcher.isBusy = wasBusy;
    }
  }

  void quietlyRun(Runnable work) {
    Boolean unused =
        quietly(
            () -> {
              work.run();
              return true;
            });
  }

  /** Returns the handle of a lock, or null while the agent is busy. */
  @Nullable Handle lock(Object object, boolean isNew) {
    Handle known = Identities.LOCKS.get(object);
    return known != null ? known : atFirstSight(() -> identities.addLock(object, isNew));
  }

  @Nullable Handle monitor(Object object, String hint) {
    Handle known = Identities.MONITORS.get(object);
    return known != null ? known : atFirstSight(() -> identities.addMonitor(object, hint));
  }

  void collectionMade(Object collection) {
    if (Identities.MONITORS.get(collection) == null) {
      atFirstSight(() -> identities.addCollection(collection));
    }
  }

  private @Nullable Handle atFirstSight(Supplier<Handle> adding) {
    if (Watchers.current().isBusy) {
      return null;
    }
    try {
      return quietly(adding);
    } catch (RuntimeException e) {
      // The program must not fail for the agent's sake.
      validator.stop("a lock could not be identified: " + e);
      return null;
    }
  }

  /** Returns this thread's watcher if the lock is to be followed, and otherwise null. */
  @Nullable Watcher watcherFor(Watched lock) {
    if (lock.place == null || lock.isPassedOn) {
      return null;
    }
    Watcher watcher = Watchers.current();
    return watcher.isBusy ? null : watcher;
  }

  Group groupOf(Watched lock) {
    Group known = lock.group;
    if (known == null) {
      known = groups.of(requireNonNull(lock.place), lock.family.waitType());
      lock.group = known;
    }
    return known;
  }

  /** A hold's class is its lock's, unless it was taken at a level or the lock was renamed. */
  Group groupOf(Tracked hold) {
    Group usual = hold.watched().group;
    return usual != null && usual.type == hold.type() ? usual : groups.of(hold.type());
  }

  Group levelOf(Group group, int level) {
    Group known = group.levels.get(level);
    return known != null ? known : groups.level(group, level);
  }

  void misuse(Misuse what, Watched lock) {
    listener.misuse(what, groupOf(lock).type);
  }

  void tellOfPassing(Watched lock) {
    quietlyRun(() -> output.passedOn(groupOf(lock).type.name));
  }

  void clear() {
    groups.all().forEach(group -> group.tallies = new Tallies());
  }

  /** Returns the figures of each class that has any, the most contended first. */
  List<Figures> figures() {
    List<Figures> all = new ArrayList<>();
    groups.all().forEach(group -> all.add(group.tallies.read(group.type.name)));
    all.removeIf(each -> each.writers().isEmpty() && each.readers().isEmpty());
    all.sort(
        Comparator.comparingLong(Figures::contentions)
            .thenComparingLong(Figures::acquisitions)
            .reversed()
            .thenComparing(Figures::name));
    return all;
  }

  /** Writes the last words, as the JVM ends. */
  public void finish() {
    quietlyRun(() -> output.finish(validator.sizes(), validator.hasStopped(), figures()));
  }

  private final class Reporter implements Listener {
    @Override
    public Object trace() {
      return quietly(Callers::trace);
    }

    @Override
    public void cycle(Dependency[] edges) {
      Set<LockClass> interrupts = Set.of(validator.hardInterrupt, validator.softInterrupt);
      quietlyRun(() -> output.report(new CycleReport(List.of(edges), interrupts).report()));
    }

    @Override
    public void sleepsInside(LockClass outer, LockClass inner) {
      quietlyRun(() -> output.report(Report.ofSleep(outer, inner, Callers::trace)));
    }

    @Override
    public void misuse(Misuse what, LockClass type) {
      quietlyRun(() -> output.report(Report.ofMisuse(what, type, Callers::trace)));
    }

    @Override
    public void stopped(String reason) {
      quietlyRun(() -> output.report(Report.ofStop(reason, Callers::trace)));
    }
  }
}
