package dev.lockstep.explorer.internal.jdk;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Unwatched;
import java.lang.ref.Cleaner;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Stands in for {@link java.lang.ref.Reference}, in a JVM whose collector never clears one. */
public class ReferenceModel<T> {
  /** Reading it orders nothing, and is no race. */
  @Unwatched private @Nullable T referent;

  ReferenceModel(@Nullable T referent) {
    Assumption.REFERENCES.make();
    this.referent = referent;
  }

  ReferenceModel(@Nullable T referent, @Nullable Queue<? super T> queue) {
    this(referent);
  }

  public @Nullable T get() {
    Steps.pause("read a reference");
    return referent;
  }

  @SuppressWarnings("ReferenceEquality") // As in Reference.
  public final boolean refersTo(@Nullable T object) {
    Steps.pause("read a reference");
    return referent == object;
  }

  public void clear() {
    Steps.pause("clear a reference");
    referent = null;
  }

  public static void reachabilityFence(@Nullable Object object) {}

  /** For {@link java.lang.ref.SoftReference}, whose own code keeps time for the collector. */
  public static class Soft<T> extends ReferenceModel<T> {
    public Soft(@Nullable T referent) {
      super(referent);
    }

    public Soft(@Nullable T referent, @Nullable Queue<? super T> queue) {
      super(referent);
    }
  }

  /** For {@link java.lang.ref.ReferenceQueue}. */
  public static class Queue<T> {
    public @Nullable ReferenceModel<? extends T> poll() {
      return null;
    }
  }

  /** For {@link Cleaner}. */
  public static final class Sweeper {
    @Replaces("jdk/internal/ref/CleanerFactory.cleaner")
    public static Sweeper create() {
      Assumption.REFERENCES.make();
      return new Sweeper();
    }

    public Cleaner.Cleanable register(Object object, Runnable action) {
      AtomicBoolean done = new AtomicBoolean();
      return () -> {
        if (!done.getAndSet(true)) {
          action.run();
        }
      };
    }
  }
}
