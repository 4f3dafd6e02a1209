package dev.lockstep.explorer.internal.jdk;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.internal.vm.StepLog;
import org.jspecify.annotations.Nullable;

/** Stands in for {@link System}. The explorer supplies its native methods. */
public final class SystemModel {
  /** The name of the property that a program breaks by exiting with a status other than 0. */
  public static final String EXITS_WELL = "NoFailureStatus";

  public static final PrintStreamModel out = new PrintStreamModel();
  public static final PrintStreamModel err = new PrintStreamModel();

  private SystemModel() {}

  public static native void arraycopy(Object from, int start, Object to, int place, int length);

  public static native long nanoTime();

  public static native long currentTimeMillis();

  public static native int identityHashCode(Object object);

  /** The result is mute, like every logger. */
  public static native System.Logger getLogger(String name);

  public static @Nullable String getProperty(String name) {
    if (name.isEmpty()) {
      throw new IllegalArgumentException("key can't be empty");
    }
    return Natives.setting(name, false);
  }

  public static @Nullable String getProperty(String name, @Nullable String otherwise) {
    String value = getProperty(name);
    return value != null ? value : otherwise;
  }

  public static @Nullable String getenv(String name) {
    return Natives.setting(name, true);
  }

  public static String lineSeparator() {
    return "\n";
  }

  @SuppressWarnings("removal") // Libraries ask for it.
  public static @Nullable SecurityManager getSecurityManager() {
    return null;
  }

  public static void gc() {
    Assumption.REFERENCES.make();
  }

  /**
   * Never returns. Other threads run on while a JVM shuts down, so they do here; but from now on
   * none of them hangs.
   */
  public static void exit(int status) {
    if (!Natives.isProgram() || Steps.task() < 0) {
      Natives.refuse("System.exit, other than in a thread of a whole program,");
    }
    if (status != 0) {
      Natives.breakPromise(EXITS_WELL, "The program exits with the status " + status);
    }
    while (true) {
      Steps.pause("exit");
      Natives.mark(StepLog.PROGRESS | StepLog.EXITS);
    }
  }
}
