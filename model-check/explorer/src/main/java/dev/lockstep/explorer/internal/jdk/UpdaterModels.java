package dev.lockstep.explorer.internal.jdk;

import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import java.util.concurrent.atomic.AtomicReferenceFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for the factories of the field updaters, which use reflection. The JDK's own classes
 * build the other operations from these.
 */
public final class UpdaterModels {
  private UpdaterModels() {}

  private static VarHandle handle(Class<?> owner, String name, Class<?> type, boolean isReference) {
    try {
      return Natives.updaterField(owner, name, type, isReference);
    } catch (ReflectiveOperationException e) {
      throw new RuntimeException(e);
    }
  }

  /** An updater refuses null as it does an object of another class. */
  private static Object target(@Nullable Object object) {
    if (object == null) {
      throw new ClassCastException();
    }
    return object;
  }

  /** For {@link AtomicIntegerFieldUpdater}. */
  public static final class OfInt<T> extends AtomicIntegerFieldUpdater<T> {
    private final VarHandle field;

    private OfInt(VarHandle field) {
      this.field = field;
    }

    @Replaces("java/util/concurrent/atomic/AtomicIntegerFieldUpdater.newUpdater")
    public static <U> AtomicIntegerFieldUpdater<U> newUpdater(Class<U> owner, String name) {
      return new OfInt<>(handle(owner, name, int.class, false));
    }

    @Override
    public boolean compareAndSet(T object, int expected, int value) {
      return field.compareAndSet(target(object), expected, value);
    }

    @Override
    public boolean weakCompareAndSet(T object, int expected, int value) {
      return field.weakCompareAndSetPlain(target(object), expected, value);
    }

    @Override
    public void set(T object, int value) {
      field.setVolatile(target(object), value);
    }

    @Override
    public void lazySet(T object, int value) {
      field.setRelease(target(object), value);
    }

    @Override
    public int get(T object) {
      return (int) field.getVolatile(target(object));
    }

    @Override
    public int getAndSet(T object, int value) {
      return (int) field.getAndSet(target(object), value);
    }
  }

  /** For {@link AtomicLongFieldUpdater}. */
  public static final class OfLong<T> extends AtomicLongFieldUpdater<T> {
    private final VarHandle field;

    private OfLong(VarHandle field) {
      this.field = field;
    }

    @Replaces("java/util/concurrent/atomic/AtomicLongFieldUpdater.newUpdater")
    public static <U> AtomicLongFieldUpdater<U> newUpdater(Class<U> owner, String name) {
      return new OfLong<>(handle(owner, name, long.class, false));
    }

    @Override
    public boolean compareAndSet(T object, long expected, long value) {
      return field.compareAndSet(target(object), expected, value);
    }

    @Override
    public boolean weakCompareAndSet(T object, long expected, long value) {
      return field.weakCompareAndSetPlain(target(object), expected, value);
    }

    @Override
    public void set(T object, long value) {
      field.setVolatile(target(object), value);
    }

    @Override
    public void lazySet(T object, long value) {
      field.setRelease(target(object), value);
    }

    @Override
    public long get(T object) {
      return (long) field.getVolatile(target(object));
    }

    @Override
    public long getAndSet(T object, long value) {
      return (long) field.getAndSet(target(object), value);
    }
  }

  /** For {@link AtomicReferenceFieldUpdater}. */
  @SuppressWarnings("unchecked") // The handle checks the field's type.
  public static final class OfReference<T, V> extends AtomicReferenceFieldUpdater<T, V> {
    private final VarHandle field;

    private OfReference(VarHandle field) {
      this.field = field;
    }

    @Replaces("java/util/concurrent/atomic/AtomicReferenceFieldUpdater.newUpdater")
    public static <U, W> AtomicReferenceFieldUpdater<U, W> newUpdater(
        Class<U> owner, Class<W> type, String name) {
      return new OfReference<>(handle(owner, name, type, true));
    }

    @Override
    public boolean compareAndSet(T object, V expected, V value) {
      return field.compareAndSet(target(object), expected, value);
    }

    @Override
    public boolean weakCompareAndSet(T object, V expected, V value) {
      return field.weakCompareAndSetPlain(target(object), expected, value);
    }

    @Override
    public void set(T object, V value) {
      field.setVolatile(target(object), value);
    }

    @Override
    public void lazySet(T object, V value) {
      field.setRelease(target(object), value);
    }

    @Override
    public V get(T object) {
      return (V) field.getVolatile(target(object));
    }

    @Override
    public V getAndSet(T object, V value) {
      return (V) field.getAndSet(target(object), value);
    }
  }
}
