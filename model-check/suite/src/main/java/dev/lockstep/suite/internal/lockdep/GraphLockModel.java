package dev.lockstep.suite.internal.lockdep;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Stands in for the validator's monitor, which JPF's engine does not model. */
final class GraphLockModel {
  /** It is always false. Its accesses give the order that a monitor gives. */
  private volatile boolean taken;

  /** 0 if it is free. The workload's constructor is task -1. */
  @Unwatched private int holder;

  <T extends @Nullable Object> T call(Supplier<T> work) {
    if (holder == Steps.task() + 2) {
      return work.get();
    }
    Steps.await(!taken && holder == 0);
    holder = Steps.task() + 2;
    T result = work.get();
    taken = false;
    holder = 0;
    return result;
  }

  void run(Runnable work) {
    Object unused =
        call(
            () -> {
              work.run();
              return this;
            });
  }
}
