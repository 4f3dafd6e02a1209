package dev.lockstep.explorer.internal.jdk;

import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import java.util.List;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for {@link ForkJoinPool}. Each task gets a daemon thread of its own, which allows every
 * order in which workers could run the tasks, and has none of their queues among its states.
 */
public class ForkJoinPoolModel extends AbstractExecutorService {
  private static final int PARALLELISM = 2;

  /** Made at its first use, as the JDK's conditions need the rest of this class without it. */
  private static final class Common {
    static final ForkJoinPoolModel POOL = new ForkJoinPoolModel();
  }

  /** Twice the number of tasks that have not ended, and one more once it is shut down. */
  private final AtomicInteger load = new AtomicInteger();

  @Unwatched private boolean drained;

  public ForkJoinPoolModel() {}

  public ForkJoinPoolModel(int parallelism) {
    if (parallelism <= 0) {
      throw new IllegalArgumentException();
    }
  }

  public static ForkJoinPoolModel commonPool() {
    return Common.POOL;
  }

  /** What {@code CompletableFuture} calls in JDK 25. */
  static ForkJoinPoolModel asyncCommonPool() {
    return Common.POOL;
  }

  public static int getCommonPoolParallelism() {
    return PARALLELISM;
  }

  /** See {@link PlatformModels#managedBlock}. */
  public static native void managedBlock(ForkJoinPool.ManagedBlocker blocker);

  private boolean isCommon() {
    return equals(Common.POOL);
  }

  @Override
  public void execute(Runnable task) {
    requireNonNull(task);
    Assumption.COMMON_POOL.make();
    if (!isCommon() && (load.getAndUpdate(now -> now % 2 == 0 ? now + 2 : now) % 2 != 0)) {
      throw new RejectedExecutionException();
    }
    ThreadModel worker = new ThreadModel(() -> work(task), "ForkJoinPool-worker");
    worker.setDaemon(true);
    worker.start();
  }

  private void work(Runnable task) {
    task.run();
    if (!isCommon()) {
      boolean last = load.addAndGet(-2) == 1;
      drained |= last;
    }
  }

  public void execute(ForkJoinTaskModel<?> task) {
    execute(task::quietlyInvoke);
  }

  public <T> ForkJoinTaskModel<T> submit(ForkJoinTaskModel<T> task) {
    execute(task);
    return task;
  }

  @Override
  public <T> ForkJoinTaskModel<T> submit(Callable<T> work) {
    return submit(ForkJoinTaskModel.adapt(work));
  }

  @Override
  public <T> ForkJoinTaskModel<T> submit(Runnable work, T result) {
    return submit(Executors.callable(work, result));
  }

  @Override
  public ForkJoinTaskModel<?> submit(Runnable work) {
    return submit(Executors.callable(work));
  }

  public <T> @Nullable T invoke(ForkJoinTaskModel<T> task) {
    return submit(task).join();
  }

  @Override
  public void shutdown() {
    if (!isCommon()) {
      boolean idle = load.updateAndGet(now -> now | 1) == 1;
      drained |= idle;
    }
  }

  @Override
  public native List<Runnable> shutdownNow();

  @Override
  public boolean isShutdown() {
    return load.get() % 2 != 0;
  }

  @Override
  public boolean isTerminated() {
    return load.get() == 1;
  }

  @Override
  public boolean awaitTermination(long time, TimeUnit unit) throws InterruptedException {
    if (isCommon()) {
      Natives.refuse("awaitTermination of the common pool");
    }
    Steps.pause("await termination");
    if (!drained && !ThreadModel.currentThread().noticesInterrupt() && time > 0) {
      ClockModel.timeOut(unit.toNanos(time));
      return false;
    }
    ThreadModel.throwIfInterrupted();
    return isTerminated();
  }
}
