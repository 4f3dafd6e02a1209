package dev.lockstep.runner.internal;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.jpf.internal.NoJpfException;
import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.refinement.internal.TraceMismatchException;
import dev.lockstep.report.internal.Console;
import dev.lockstep.report.internal.ExitCode;
import dev.lockstep.tla.SpecException;
import java.io.UncheckedIOException;
import java.util.Arrays;

/** Whatever goes wrong ends in one line and an exit code, never a stack trace. */
public final class Complaints {
  private Complaints() {}

  /** Prints the line, and returns the exit code. */
  public static int complain(Console console, Throwable problem) {
    return complain(console, problem, exitCodeOf(problem));
  }

  public static int exitCodeOf(Throwable e) {
    boolean badInput =
        e instanceof BadInputException
            || e instanceof NoJpfException
            || e instanceof SpecException
            || e instanceof RefusedException
            || e instanceof TraceMismatchException;
    return badInput ? ExitCode.BAD_INPUT : ExitCode.INCONCLUSIVE;
  }

  /** Likewise, with this exit code. */
  public static int complain(Console console, Throwable problem, int code) {
    boolean expected =
        code == ExitCode.BAD_INPUT
            || problem instanceof LimitException
            || problem instanceof UncheckedIOException;
    String cause =
        expected
            ? problem.getMessage()
            : problem
                + Arrays.stream(problem.getStackTrace())
                    .findFirst()
                    .map(frame -> " in " + frame)
                    .orElse("");
    console
        .err()
        .println(
            "lockstep: "
                + (code == ExitCode.INCONCLUSIVE ? "inconclusive: " : "")
                + String.valueOf(cause).replaceAll("\\s*\\p{Cntrl}+\\s*", " "));
    return code;
  }
}
