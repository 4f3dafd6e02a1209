package dev.lockstep.locks;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;

/** Runs test code on other threads. */
public final class Threads {
  private Threads() {}

  /** A call in progress on a thread of its own. */
  public record Running<T>(Thread thread, FutureTask<T> result) {
    /** Waits until the thread is parked on this object. */
    Running<T> asleepOn(Object blocker) throws InterruptedException {
      while (LockSupport.getBlocker(thread) != blocker) {
        Thread.sleep(1);
      }
      return this;
    }

    public T get() throws Exception {
      try {
        return result.get(60, TimeUnit.SECONDS);
      } catch (ExecutionException e) {
        throw e.getCause() instanceof Exception cause ? cause : e;
      }
    }
  }

  public static <T> Running<T> start(Callable<T> work) {
    FutureTask<T> result = new FutureTask<>(work);
    Thread thread = new Thread(result);
    thread.setDaemon(true);
    thread.start();
    return new Running<>(thread, result);
  }

  public static <T> T elsewhere(Callable<T> work) throws Exception {
    return start(work).get();
  }

  static <T> T holding(Lock lock, Callable<T> work) throws Exception {
    lock.lock();
    try {
      return work.call();
    } finally {
      lock.unlock();
    }
  }

  static boolean succeedsElsewhere(Callable<Boolean> attempt) throws Exception {
    return elsewhere(attempt);
  }

  /** Runs {@code round} this often on each of these many threads at once. */
  public static void hammer(int threads, int rounds, Runnable round) throws Exception {
    CyclicBarrier go = new CyclicBarrier(threads);
    List<Running<Void>> all = new ArrayList<>();
    for (int i = 0; i < threads; i++) {
      all.add(
          start(
              () -> {
                go.await();
                for (int done = 0; done < rounds; done++) {
                  round.run();
                }
                return null;
              }));
    }
    for (Running<Void> each : all) {
      each.get();
    }
  }
}
