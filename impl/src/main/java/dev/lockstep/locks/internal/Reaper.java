package dev.lockstep.locks.internal;

import dev.lockstep.locks.internal.futex.FutexExit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * Runs the futex exit of threads that have ended. The JVM has no hook for that, so one daemon
 * thread looks at them in turn. It ends when none is left, and a new one starts when needed.
 */
final class Reaper {
  private static final long PERIOD_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

  /** Keeps each task, and so its id, until its exit has run. Guarded by the class's monitor. */
  private static final List<Task> WATCHED = new ArrayList<>();

  private static boolean running;

  private Reaper() {}

  static synchronized void watch(Task task) {
    if (!running) {
      Thread thread = new Thread(null, Reaper::run, "lockstep-futex-reaper", 0, false);
      thread.setContextClassLoader(null);
      thread.setDaemon(true);
      thread.start();
      running = true;
    }
    WATCHED.add(task);
  }

  private static void run() {
    do {
      LockSupport.parkNanos(PERIOD_NANOS);
      // An interrupt would turn the pause into a spin.
      Thread.interrupted();
      takeEnded().forEach(FutexExit::exit);
    } while (goesOn());
  }

  /** Seeing that a thread is not alive also shows all that it wrote. */
  private static synchronized List<Task> takeEnded() {
    List<Task> ended = new ArrayList<>();
    WATCHED.removeIf(task -> !task.thread.isAlive() && ended.add(task));
    return ended;
  }

  private static synchronized boolean goesOn() {
    running = !WATCHED.isEmpty();
    return running;
  }
}
