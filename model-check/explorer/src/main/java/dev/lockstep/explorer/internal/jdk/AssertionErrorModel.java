package dev.lockstep.explorer.internal.jdk;

import org.jspecify.annotations.Nullable;

/** Stands in for {@link AssertionError}, whose own constructors print their argument. */
@SuppressWarnings("serial") // Never serialised: it exists only under the explorer.
public class AssertionErrorModel extends Error {
  public AssertionErrorModel() {}

  public AssertionErrorModel(@Nullable Object detail) {
    super(String.valueOf(detail));
    if (detail instanceof Throwable cause) {
      initCause(cause);
    }
  }

  public AssertionErrorModel(boolean detail) {
    super("" + detail);
  }

  public AssertionErrorModel(char detail) {
    super("" + detail);
  }

  public AssertionErrorModel(int detail) {
    super("" + detail);
  }

  public AssertionErrorModel(double detail) {
    super("" + detail);
  }

  public AssertionErrorModel(long detail) {
    super("" + detail);
  }

  public AssertionErrorModel(@Nullable String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
