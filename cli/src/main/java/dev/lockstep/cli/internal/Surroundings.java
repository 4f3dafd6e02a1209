package dev.lockstep.cli.internal;

import dev.lockstep.project.internal.Project;
import dev.lockstep.report.internal.Console;
import dev.lockstep.report.internal.Output;
import dev.lockstep.runner.internal.Session;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/**
 * What each command is given.
 *
 * @param builtIn the project that it works on unless it is told another
 */
record Surroundings(Supplier<Project> builtIn, Console console, Interruption interruption) {
  Project open(ProjectOption option) {
    return option.folder == null ? builtIn.get() : Project.open(option.folder);
  }

  Output output(SharedOptions options) {
    return new Output(console, options.format == SharedOptions.Format.JSON, options.report);
  }

  /** Does a command's work in a session, and returns its exit code. */
  int run(
      ProjectOption option, SharedOptions options, boolean reduces, ToIntFunction<Session> work) {
    try (Project project = open(option);
        Session session =
            new Session(
                project,
                output(options),
                new Session.Limits(options.timeout, reduces, interruption::stops))) {
      return work.applyAsInt(session);
    }
  }
}
