package dev.lockstep.agent.internal.watch;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Whose locks are watched: the monitors that a class enters, and the locks that it makes. */
public final class Scope {
  /** The class through which all others call the hooks. */
  public static final String BRIDGE = "java.util.concurrent.locks.LockstepHooks";

  /**
   * What the agent runs itself, the locks' own insides, and JUnit, which nests the sets of its
   * tree.
   */
  private static final String[] NEVER = {
    "dev.lockstep.agent.internal.",
    "dev.lockstep.locks.",
    "org.objectweb.asm.",
    "org.junit.platform.",
    "java.lang.",
    "java.util.concurrent.ConcurrentHashMap",
    "java.util.concurrent.Fork",
    "java.util.concurrent.locks.",
    "jdk.internal.",
    "jdk.jfr."
  };

  /** The JDK's classes whose monitor is part of their contract, so that programs deadlock on it. */
  private static final String[] COLLECTIONS = {
    "java.util.Vector",
    "java.util.Stack",
    "java.util.Hashtable",
    "java.util.Collections$Synchronized"
  };

  /** One of their constructors runs for each of those. */
  public static final Set<String> COLLECTION_ROOTS =
      Set.of(
          "java.util.Vector",
          "java.util.Hashtable",
          "java.util.Collections$SynchronizedCollection",
          "java.util.Collections$SynchronizedMap");

  private static final String[] TOOLS = {"jdk.", "sun.", "com.sun.tools."};
  private static final ClassLoader PLATFORM = ClassLoader.getPlatformClassLoader();

  private final String[] ignored;
  private final String[] also;

  /** Each list has beginnings of the names of classes. */
  public Scope(List<String> ignored, List<String> also) {
    this.ignored = ignored.toArray(String[]::new);
    this.also = also.toArray(String[]::new);
  }

  private static boolean startsWithAny(String name, String[] prefixes) {
    for (String prefix : prefixes) {
      if (name.startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }

  public static boolean isJdk(String name, @Nullable ClassLoader loader) {
    return loader == null || loader == PLATFORM || startsWithAny(name, TOOLS);
  }

  static boolean isJdk(Class<?> type) {
    return isJdk(type.getName(), type.getClassLoader());
  }

  public boolean watches(String name, @Nullable ClassLoader loader) {
    return (!startsWithAny(name, NEVER) || name.equals("java.lang.StringBuffer"))
        && !startsWithAny(name, ignored)
        && (!isJdk(name, loader) || startsWithAny(name, COLLECTIONS) || startsWithAny(name, also));
  }

  public boolean watches(Class<?> type) {
    return watches(type.getName(), type.getClassLoader());
  }
}
