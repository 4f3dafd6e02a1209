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

  /** {@code exit} must not throw. */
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
      takeEnded().forEach(watch -> watch.exit().run());
    } while (goesOn());
  }

  /** Seeing that a thread is not alive also shows all that it wrote. */
  private static synchronized List<Watch> takeEnded() {
    List<Watch> ended = new ArrayList<>();
    WATCHED.removeIf(watch -> !watch.thread().isAlive() && ended.add(watch));
    return ended;
  }

  private static synchronized boolean goesOn() {
    running = !WATCHED.isEmpty();
    return running;
  }
}
