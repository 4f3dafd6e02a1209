package dev.lockstep.locks.internal.lockdep;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The lock of the validator's tables. Its holder may take it again. */
public final class GraphLock {
  synchronized <T extends @Nullable Object> T call(Supplier<T> work) {
    return work.get();
  }

  synchronized void run(Runnable work) {
    work.run();
  }
}
