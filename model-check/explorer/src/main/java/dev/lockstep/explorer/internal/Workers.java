package dev.lockstep.explorer.internal;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Runs jobs side by side, on as many threads as there are cores. */
public final class Workers {
  public static final int COUNT = Runtime.getRuntime().availableProcessors();

  private static final ExecutorService HELPERS =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "lockstep-worker");
            thread.setDaemon(true);
            return thread;
          });

  private Workers() {}

  /** Begins a job on another thread. */
  public static CompletableFuture<?> start(Runnable job) {
    return CompletableFuture.runAsync(job, HELPERS);
  }

  /** Waits for a job, and throws what it has thrown. */
  public static void await(CompletableFuture<?> job) {
    try {
      job.join();
    } catch (CompletionException e) {
      rethrow(e.getCause());
    }
  }

  private static void rethrow(@Nullable Throwable thrown) {
    if (thrown instanceof RuntimeException e) {
      throw e;
    }
    if (thrown instanceof Error e) {
      throw e;
    }
  }

  public static void run(Runnable... jobs) {
    run(List.of(jobs));
  }

  /**
   * Begins the jobs in order and waits for all. It then throws what the first to fail has thrown.
   */
  public static void run(List<Runnable> jobs) {
    @Nullable Throwable[] thrown = new Throwable[jobs.size()];
    AtomicInteger next = new AtomicInteger();
    Semaphore done = new Semaphore(0);
    Runnable worker =
        () -> {
          for (int job = next.getAndIncrement(); job < jobs.size(); job = next.getAndIncrement()) {
            try {
              jobs.get(job).run();
            } catch (RuntimeException | Error e) {
              thrown[job] = e;
            } finally {
              done.release();
            }
          }
        };
    for (int helper = 1; helper < Math.min(COUNT, jobs.size()); helper++) {
      HELPERS.execute(worker);
    }
    worker.run();
    done.acquireUninterruptibly(jobs.size());
    Arrays.stream(thrown).forEach(Workers::rethrow);
  }
}
