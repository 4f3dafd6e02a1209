package dev.lockstep.explorer.internal.jdk;

import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.Unwatched;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;

/** Stands in for {@link Throwable}, without the stack trace. */
@SuppressWarnings("ReferenceEquality") // As in Throwable.
public class ThrowableModel {
  /** The constructors of Error read it in JDK 25. */
  @Unwatched static boolean jfrTracing;

  private final @Nullable String message;
  private final boolean keepsSuppressed;

  /** Where a program's thread first threw it. Only the machine uses it. */
  @Unwatched @Nullable String origin;

  // Throwable guards these with its monitor.
  @Unwatched private @Nullable ThrowableModel cause;
  @Unwatched private boolean hasCause;
  @Unwatched private ThrowableModel @Nullable [] suppressed;

  public ThrowableModel() {
    this((String) null);
  }

  public ThrowableModel(@Nullable String message) {
    this.message = message;
    keepsSuppressed = true;
  }

  public ThrowableModel(@Nullable ThrowableModel cause) {
    this(cause == null ? null : cause.toString(), cause);
  }

  public ThrowableModel(@Nullable String message, @Nullable ThrowableModel cause) {
    this(message, cause, true, true);
  }

  protected ThrowableModel(
      @Nullable String message,
      @Nullable ThrowableModel cause,
      boolean keepsSuppressed,
      boolean keepsStackTrace) {
    this.message = message;
    this.keepsSuppressed = keepsSuppressed;
    this.cause = cause;
    hasCause = true;
  }

  public @Nullable String getMessage() {
    return message;
  }

  public @Nullable String getLocalizedMessage() {
    return getMessage();
  }

  public @Nullable ThrowableModel getCause() {
    return cause;
  }

  public ThrowableModel initCause(@Nullable ThrowableModel first) {
    if (hasCause) {
      throw new IllegalStateException("the cause is set already");
    }
    if (first == this) {
      throw new IllegalArgumentException("an exception cannot cause itself");
    }
    cause = first;
    hasCause = true;
    return this;
  }

  public final void addSuppressed(ThrowableModel other) {
    if (requireNonNull(other) == this) {
      throw new IllegalArgumentException("an exception cannot suppress itself");
    }
    if (keepsSuppressed) {
      ThrowableModel[] before = getSuppressed();
      suppressed = new ThrowableModel[before.length + 1];
      System.arraycopy(before, 0, suppressed, 0, before.length);
      suppressed[before.length] = other;
    }
  }

  public final ThrowableModel[] getSuppressed() {
    return suppressed == null ? new ThrowableModel[0] : suppressed.clone();
  }

  public ThrowableModel fillInStackTrace() {
    return this;
  }

  /** Prints nothing, and so orders nothing. */
  public void printStackTrace() {}

  public void printStackTrace(PrintStreamModel out) {}

  public void printStackTrace(PrintWriter out) {
    Assumption.OUTPUT.make();
  }

  public void setStackTrace(StackTraceElement[] frames) {}

  @Override
  public String toString() {
    String detail = getLocalizedMessage();
    return detail == null ? getClass().getName() : getClass().getName() + ": " + detail;
  }
}
