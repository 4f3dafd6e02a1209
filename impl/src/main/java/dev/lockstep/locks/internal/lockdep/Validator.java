package dev.lockstep.locks.internal.lockdep;

import org.jspecify.annotations.Nullable;

/**
 * What all threads have taught: the classes, their dependencies, and the chains. A thread takes the
 * graph's lock only for a chain that lacks a check. Each thread tells it of its locks through a
 * {@link HeldLocks}.
 */
public final class Validator {
  /** How many of each there are. The two interrupts are among the classes. */
  public record Sizes(int classes, int dependencies, int chains) {}

  /** The class that a hard interrupt's handler holds. */
  public final LockClass hardInterrupt;

  public final LockClass softInterrupt = new LockClass(1, "softirq", WaitType.RT_SPINS);

  final Listener listener;
  final ChainCache cache;
  private final Limits limits;
  private final GraphLock graphLock = new GraphLock();

  // These are used under the graph's lock.
  private int classes = 2;
  private int dependencies;
  private @Nullable Dependency latestRefused;

  /** It is set under the graph's lock. */
  private volatile boolean stopped;

  /**
   * Creates one that has seen nothing.
   *
   * @param hardHandlers the last type of lock that a hard interrupt's handler may take
   */
  public Validator(Listener listener, Limits limits, WaitType hardHandlers) {
    this.listener = listener;
    this.limits = limits;
    cache = new ChainCache(limits.chains());
    hardInterrupt = new LockClass(0, "hardirq", hardHandlers);
  }

  /** Returns a new class. If there is no room for it, the validator stops. */
  public LockClass register(String name, WaitType waitType) {
    return graphLock.call(
        () -> {
          if (classes == limits.classes()) {
            stop("the table of classes is full");
            return new LockClass(classes, name, waitType);
          }
          return new LockClass(classes++, name, waitType);
        });
  }

  public void stop(String reason) {
    graphLock.run(
        () -> {
          if (!stopped) {
            stopped = true;
            listener.stopped(reason);
          }
        });
  }

  public boolean hasStopped() {
    return stopped;
  }

  public Sizes sizes() {
    return graphLock.call(() -> new Sizes(classes, dependencies, cache.size));
  }

  /** Has each thing that was reported be reported again, when it next occurs. */
  public void reportAgain() {
    graphLock.run(
        () -> {
          cache.forgetChecks();
          for (; latestRefused != null; latestRefused = latestRefused.refusedEarlier) {
            latestRefused.forgotten = true;
          }
        });
  }

  /** Returns the chain with one more link. Once the validator has stopped, that may be null. */
  @Nullable Chain extend(int before, LockClass type, Mode mode, boolean nested) {
    Chain last = cache.get(before);
    if (last != null && last.repeats && last.key == Chain.key(type, mode, nested)) {
      return last;
    }
    Chain known = cache.find(before, Chain.key(type, mode, nested));
    return known != null || stopped
        ? known
        : graphLock.call(() -> addChain(before, type, mode, nested));
  }

  private @Nullable Chain addChain(int before, LockClass type, Mode mode, boolean nested) {
    Chain known = cache.find(before, Chain.key(type, mode, nested));
    if (known != null) {
      return known;
    }
    if (cache.size == limits.chains()) {
      stop("the table of chains is full");
      return null;
    }
    Chain last = cache.get(before);
    if (last != null && last.depth == limits.depth()) {
      stop("a thread holds too many locks");
      return null;
    }
    return cache.add(before, type, mode, nested);
  }

  /** Gives a chain those of the checks that it has not had. */
  void validate(@Nullable Chain chain, int checks) {
    if (chain != null && chain.lacks(checks) != 0 && !stopped) {
      graphLock.run(() -> check(chain, checks));
    }
  }

  private void check(Chain chain, int checks) {
    if (chain.lacks(checks & Chain.SLEEP) != 0) {
      checkWaitType(chain);
      chain.passed(Chain.SLEEP);
    }
    if (chain.lacks(checks & Chain.ORDER) != 0) {
      for (Chain held = chain.before; held != null; held = held.before) {
        if (held.type != chain.type || !chain.nested) {
          addDependency(held, chain.type, chain.mode);
        }
      }
      chain.passed(Chain.ORDER);
    }
    expose(chain, checks & Chain.HARD, hardInterrupt);
    expose(chain, checks & Chain.SOFT, softInterrupt);
  }

  private void checkWaitType(Chain chain) {
    for (Chain held = chain.before; held != null; held = held.before) {
      if (!held.type.waitType.allows(chain.type.waitType)) {
        listener.sleepsInside(held.type, chain.type);
        return;
      }
    }
  }

  /** Whoever holds a lock with an interrupt enabled may have to wait for its handler. */
  private void expose(Chain chain, int check, LockClass interrupt) {
    if (chain.lacks(check) != 0) {
      for (Chain held = chain; held != null; held = held.before) {
        addDependency(held, interrupt, Mode.WRITE);
      }
      chain.passed(check);
    }
  }

  private void addDependency(Chain held, LockClass to, Mode wanted) {
    for (Dependency each = held.type.latest; each != null; each = each.earlier) {
      if (each.covers(held.mode, to, wanted) && !each.forgotten) {
        return;
      }
    }
    if (dependencies == limits.dependencies()) {
      stop("the table of dependencies is full");
    }
    if (stopped) {
      return;
    }
    Dependency added = new Dependency(held.type, held.mode, to, wanted, listener.trace());
    Dependency[] cycle = StrongPaths.cycleThrough(added, classes);
    if (cycle != null) {
      added.refused = true;
      listener.cycle(cycle);
      added.refusedEarlier = latestRefused;
      latestRefused = added;
    }
    dependencies++;
    held.type.latest = added;
  }
}
