package dev.lockstep.locks.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs actions after threads have ended. The JVM has no hook for that, so one daemon thread looks
 * at them in turn. It ends when none is left, and a new one starts when needed.
 */
public final class Reaper {
  private static final long PERIOD_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  private record Watch(Thread thread, Runnable exit) {}

  /** Guarded by the class's monitor. */
  private static final List<Watch> WATCHED = new ArrayList<>();

  private static boolean running;

  private Reaper() {}

  /** {@code exit} may throw only an {@link OutOfMemoryError}, and is then run again later. */
  public static synchronized void watch(Thread watched, Runnable exit) {
    if (!running) {
      Thread thread = new Thread(null, Reaper::run, "lockstep-futex-reaper", 0, false);
      thread.setContextClassLoader(null);
      thread.setDaemon(true);
      thread.start();
      running = true;
    }
    WATCHED.add(new Watch(watched, exit));
  }

  private static void run() {
    do {
      LockSupport.parkNanos(PERIOD_NANOS);
      // An interrupt would turn the pause into a spin.
      Thread.interrupted();
      reap();
    } while (goesOn());
  }

  /** It allocates nothing itself, so a full heap cannot end this thread. */
  private static void reap() {
    for (int index = size() - 1; index >= 0; index--) {
      Watch watch = get(index);
      // Seeing that a thread is not alive also shows all that it wrote.
      if (!watch.thread().isAlive() && ranToItsEnd(watch.exit())) {
        remove(index);
      }
    }
  }

  private static boolean ranToItsEnd(Runnable exit) {
    try {
      exit.run();
      return true;
    } catch (OutOfMemoryError full) {
      return false;
    }
  }

  private static synchronized int size() {
    return WATCHED.size();
  }

  private static synchronized Watch get(int index) {
    return WATCHED.get(index);
  }

  /** Only the reaper removes, and others add at the end, so the lower indices stay as they are. */
  private static synchronized void remove(int index) {
    WATCHED.set(index, WATCHED.get(WATCHED.size() - 1));
    WATCHED.remove(WATCHED.size() - 1);
  }

  private static synchronized boolean goesOn() {
    running = !WATCHED.isEmpty();
    return running;
  }
}
