package dev.lockstep.explorer.internal.jdk;

import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.Latest;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Stands in for {@link java.util.concurrent.ForkJoinTask}, on a {@link ForkJoinPoolModel}. */
public abstract class ForkJoinTaskModel<V> implements Future<V> {
  private static final VarHandle TAG;

  static {
    try {
      TAG = MethodHandles.lookup().findVarHandle(ForkJoinTaskModel.class, "tag", int.class);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("no field tag", e);
    }
  }

  /** Its end is ordered before what follows a join. */
  @Latest private volatile boolean done;

  @Unwatched private @Nullable Throwable failure;

  @SuppressWarnings("unused") // Through its handle.
  private volatile int tag;

  public abstract @Nullable V getRawResult();

  protected abstract void setRawResult(V value);

  protected abstract boolean exec();

  public static <T> ForkJoinTaskModel<T> adapt(Callable<? extends T> work) {
    requireNonNull(work);
    return new ForkJoinTaskModel<>() {
      private @Nullable T result;

      @Override
      public @Nullable T getRawResult() {
        return result;
      }

      @Override
      protected void setRawResult(T value) {
        result = value;
      }

      @Override
      protected boolean exec() {
        try {
          result = work.call();
          return true;
        } catch (RuntimeException e) {
          throw e;
        } catch (Exception e) {
          throw new RuntimeException(e);
        }
      }
    };
  }

  public static void invokeAll(ForkJoinTaskModel<?> first, ForkJoinTaskModel<?> second) {
    ForkJoinTaskModel<?> forked = second.fork();
    first.invoke();
    forked.join();
  }

  public final ForkJoinTaskModel<V> fork() {
    return ForkJoinPoolModel.commonPool().submit(this);
  }

  public final void quietlyInvoke() {
    if (done) {
      return;
    }
    Throwable thrown = null;
    try {
      if (!exec()) {
        Natives.refuse("a ForkJoinTask that is completed later, such as a CountedCompleter,");
      }
    } catch (Throwable any) {
      thrown = any;
    }
    failure = thrown;
    done = true;
  }

  public final @Nullable V invoke() {
    quietlyInvoke();
    return join();
  }

  public final @Nullable V join() {
    Steps.await(done);
    if (failure instanceof RuntimeException thrown) {
      throw thrown;
    }
    if (failure instanceof Error thrown) {
      throw thrown;
    }
    return getRawResult();
  }

  @Override
  public final @Nullable V get() throws InterruptedException, ExecutionException {
    if (!done) {
      Steps.await(ThreadModel.currentThread().noticesInterrupt());
      ThreadModel.throwIfInterrupted();
    }
    if (failure != null) {
      throw new ExecutionException(failure);
    }
    return getRawResult();
  }

  @Override
  public final @Nullable V get(long time, TimeUnit unit)
      throws InterruptedException, ExecutionException, TimeoutException {
    if (!done) {
      if (ThreadModel.currentThread().noticesInterrupt()) {
        ThreadModel.throwIfInterrupted();
      }
      ClockModel.timeOut(Math.max(0, unit.toNanos(time)));
      throw new TimeoutException();
    }
    return get();
  }

  @Override
  public final boolean isDone() {
    return done;
  }

  @Override
  public final boolean isCancelled() {
    return false;
  }

  @Override
  public native boolean cancel(boolean interrupts);

  public final boolean compareAndSetForkJoinTaskTag(short expected, short value) {
    return TAG.compareAndSet(this, (int) expected, (int) value);
  }
}
