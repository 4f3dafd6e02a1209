package dev.lockstep.explorer;

import java.util.function.Supplier;

/**
 * For a workload on a {@link Machine}: one object for each CPU.
 *
 * @param <T> their class
 */
public final class PerCpu<T> {
  private final Object[] values = new Object[Cpus.count()];

  /** Makes the objects. */
  public PerCpu(Supplier<T> maker) {
    for (int cpu = 0; cpu < values.length; cpu++) {
      values[cpu] = maker.get();
    }
  }

  /**
   * Returns that of the running task's CPU.
   *
   * @throws IllegalStateException if the task could migrate, so that it may be another's at once
   */
  public T get() {
    if (!Cpus.isPinned()) {
      throw new IllegalStateException("per-CPU data is used by a task that can migrate");
    }
    return of(Cpus.current());
  }

  /** Returns that of any CPU. */
  @SuppressWarnings("unchecked") // The constructor stores nothing else.
  public T of(int cpu) {
    return (T) values[cpu];
  }
}
