package dev.lockstep.explorer.internal.jdk;

import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.Steps;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Stands in for {@link ThreadLocal}, with an element for each task and one for set-up. */
public class ThreadLocalModel<T extends @Nullable Object> {
  private final @Nullable Object[] values = new Object[Natives.allTasks() + 1];
  private final boolean[] present = new boolean[Natives.allTasks() + 1];

  public static <S extends @Nullable Object> ThreadLocalModel<S> withInitial(
      Supplier<? extends S> supplier) {
    requireNonNull(supplier);
    return new ThreadLocalModel<S>() {
      @Override
      protected S initialValue() {
        return supplier.get();
      }
    };
  }

  protected @Nullable T initialValue() {
    return null;
  }

  @SuppressWarnings("unchecked") // Only a T is ever stored.
  public @Nullable T get() {
    if (!present[Steps.task() + 1]) {
      store(initialValue(), true);
    }
    return (T) values[Steps.task() + 1];
  }

  public void set(@Nullable T value) {
    store(value, true);
  }

  public void remove() {
    store(null, false);
  }

  private void store(@Nullable T value, boolean isPresent) {
    values[Steps.task() + 1] = value;
    present[Steps.task() + 1] = isPresent;
  }

  /** Stands in for {@link InheritableThreadLocal}, until a thread would inherit a value. */
  public static class Inheritable<T extends @Nullable Object> extends ThreadLocalModel<T> {
    public Inheritable() {
      ThreadLife.forbidChildren();
    }
  }
}
