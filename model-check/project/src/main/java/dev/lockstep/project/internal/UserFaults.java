package dev.lockstep.project.internal;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.classes.UserCode;
import dev.lockstep.tla.SpecException;
import java.util.stream.Stream;

/** Puts what the user's own code has thrown in this JVM into one line. */
final class UserFaults {
  private UserFaults() {}

  /** {@code what} has thrown it, as in "the view". */
  static BadInputException of(String what, Throwable thrown) {
    return new BadInputException(describe(what, thrown));
  }

  static String describe(String what, Throwable thrown) {
    Throwable cause =
        thrown instanceof ExceptionInInitializerError && thrown.getCause() != null
            ? thrown.getCause()
            : thrown;
    String place =
        Stream.of(cause.getStackTrace())
            .filter(
                frame ->
                    UserCode.isUsers(frame.getClassName().replace('.', '/'))
                        && frame.getFileName() != null)
            .findFirst()
            .map(frame -> ", at " + frame.getFileName() + ":" + frame.getLineNumber())
            .orElse("");
    boolean isOurs = cause instanceof RefusedException || cause instanceof SpecException;
    return (isOurs
        ? "in " + what + place + ": " + cause.getMessage()
        : what + " throws " + cause + place);
  }
}
