package dev.lockstep.agent.internal.watch;

import dev.lockstep.agent.internal.watch.Family.Rule;
import dev.lockstep.locks.internal.lockdep.Mode;
import dev.lockstep.locks.internal.lockdep.WaitType;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The classes of locks that the agent knows. Several objects may stand for one lock: its sides, its
 * conditions, and a public face. Each of those has a field that leads on to the <em>root</em>.
 */
public final class LockTypes {
  /**
   * One class: a root, with its family, or a part, with the field that leads on.
   *
   * @param mode how a call of this part holds the lock, or null if it has several sides
   */
  record Entry(@Nullable Family family, @Nullable String via, @Nullable Mode mode) {}

  private static final String JDK = "java.util.concurrent.locks.";
  private static final String OURS = "dev.lockstep.locks.";
  private static final String OUTER = "this$0";

  static final String WW_MUTEX = OURS + "WwMutex";
  static final String QUEUED_READER = OURS + "QRwLock$ReadLock";

  private static final Map<String, Entry> ENTRIES = new HashMap<>();
  private static final Set<String> MADE = new HashSet<>();

  /** Their methods only call others, which have the hooks. */
  private static final Set<String> UNHOOKED = new HashSet<>();

  /** They have methods that are hooked, for the parts that extend them. */
  private static final Set<String> BASES =
      Set.of(OURS + "internal.scheduler.WaitingLock", OURS + "RwSemaphore$SleepingLock");

  static {
    addThoseOfTheJdk();
    addOurs();
  }

  private LockTypes() {}

  private static void addThoseOfTheJdk() {
    for (String name : List.of("ReentrantLock", "ReentrantReadWriteLock")) {
      ENTRIES.put(
          JDK + name + "$Sync",
          new Entry(new Family(name, WaitType.SLEEPS, Rule.REENTRANT), null, null));
      UNHOOKED.add(JDK + name + "$Sync");
      part(JDK + name, "sync", null);
      MADE.add(JDK + name);
    }
    sides(JDK + "ReentrantReadWriteLock$", "sync", "ReadLock", "WriteLock");
    part(JDK + "AbstractQueuedSynchronizer$ConditionObject", OUTER, Mode.WRITE);
    part(JDK + "AbstractQueuedLongSynchronizer$ConditionObject", OUTER, Mode.WRITE);
    root(JDK, "StampedLock", WaitType.SLEEPS, Rule.OWNERLESS);
    sides(JDK + "StampedLock$", OUTER, "ReadLockView", "WriteLockView");
    part(JDK + "StampedLock$ReadWriteLockView", OUTER, null);
    UNHOOKED.addAll(List.of(JDK + "StampedLock$ReadLockView", JDK + "StampedLock$WriteLockView"));
  }

  private static void addOurs() {
    for (String name : List.of("QSpinLock", "BitSpinLock", "OptimisticSpinQueue", "SeqLock")) {
      root(OURS, name, WaitType.SPINS, Rule.STRICT);
    }
    part(OURS + "SeqLock$Side", OUTER, Mode.WRITE);
    for (String name : List.of("Mutex", "RtMutex", "PiMutex", "WwMutex", "WwClass")) {
      root(OURS, name, WaitType.SLEEPS, Rule.STRICT);
    }
    part(OURS + "PiCondition", "mutex", Mode.WRITE);
    root(OURS, "RtSpinLock", WaitType.RT_SPINS, Rule.STRICT);
    root(OURS, "Srcu", WaitType.SLEEPS, Rule.OWNERLESS);
    for (String name : List.of("QRwLock", "RwSemaphore", "XaddRwSemaphore")) {
      root(OURS, name, name.equals("QRwLock") ? WaitType.SPINS : WaitType.SLEEPS, Rule.READS_AGAIN);
      sides(OURS + name + "$", OUTER, "ReadLock", "WriteLock");
    }
    // These three have their sides in another object, which is their root. They give it its family.
    for (String name : List.of("RtRwLock", "RtRwSemaphore", "PerCpuRwSemaphore")) {
      WaitType waits = name.equals("RtRwLock") ? WaitType.RT_SPINS : WaitType.SLEEPS;
      ENTRIES.put(OURS + name, new Entry(new Family(name, waits, Rule.READS_AGAIN), "sides", null));
      MADE.add(OURS + name);
    }
    String sides = OURS + "internal.holders.RwSides";
    ENTRIES.put(
        sides,
        new Entry(new Family("ReadWriteLock", WaitType.SLEEPS, Rule.READS_AGAIN), null, null));
    sides(sides + "$", OUTER, "ReadSide", "WriteSide");
    String state = OURS + "internal.hwspinlock.HwLockState";
    ENTRIES.put(
        state, new Entry(new Family("HwSpinLock", WaitType.SPINS, Rule.STRICT), null, null));
    UNHOOKED.add(state);
    part(OURS + "HwSpinLock", "state", null);
    part(OURS + "HwSpinLock$Side", OUTER, Mode.WRITE);
  }

  private static void root(String home, String name, WaitType waits, Rule rule) {
    ENTRIES.put(home + name, new Entry(new Family(name, waits, rule), null, null));
    MADE.add(home + name);
  }

  private static void part(String name, String via, @Nullable Mode mode) {
    ENTRIES.put(name, new Entry(null, via, mode));
  }

  private static void sides(String prefix, String via, String read, String write) {
    part(prefix + read, via, Mode.READ);
    part(prefix + write, via, Mode.WRITE);
  }

  static @Nullable Entry entry(Class<?> type) {
    return ENTRIES.get(type.getName());
  }

  public static boolean isHooked(String name) {
    return (ENTRIES.containsKey(name) && !UNHOOKED.contains(name)) || BASES.contains(name);
  }

  /** Whether a lock's class comes from the place where this constructor is called. */
  public static boolean isMadeByPrograms(String name) {
    return MADE.contains(name);
  }
}
