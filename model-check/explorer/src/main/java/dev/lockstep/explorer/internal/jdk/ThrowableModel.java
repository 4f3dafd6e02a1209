package dev.lockstep.explorer.internal.jdk;

import org.jspecify.annotations.Nullable;

/** Stands in for {@link Throwable}, without the stack trace. */
public class ThrowableModel {
  private final @Nullable String message;
  private final @Nullable ThrowableModel cause;

  public ThrowableModel() {
    this(null, null);
  }

  public ThrowableModel(@Nullable String message) {
    this(message, null);
  }

  public ThrowableModel(@Nullable String message, @Nullable ThrowableModel cause) {
    this.message = message;
    this.cause = cause;
  }

  public @Nullable String getMessage() {
    return message;
  }

  public @Nullable ThrowableModel getCause() {
    return cause;
  }
}
