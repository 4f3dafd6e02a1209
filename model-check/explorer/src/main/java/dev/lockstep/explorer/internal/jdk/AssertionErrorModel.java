package dev.lockstep.explorer.internal.jdk;

import org.jspecify.annotations.Nullable;

/** Stands in for {@link AssertionError}, whose own constructors print their argument. */
@SuppressWarnings("serial") // Never serialised: it exists only under the explorer.
public class AssertionErrorModel extends Error {
  public AssertionErrorModel() {}

  public AssertionErrorModel(@Nullable Object detail) {
    super(detail instanceof String text ? text : null);
  }

  public AssertionErrorModel(@Nullable String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
