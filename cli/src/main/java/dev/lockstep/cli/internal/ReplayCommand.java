package dev.lockstep.cli.internal;

import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.runner.internal.OwnClass;
import dev.lockstep.runner.internal.OwnSpec;
import dev.lockstep.runner.internal.Replaying;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "replay",
    description = "Run a saved counterexample again, on today's code or spec.")
final class ReplayCommand implements Callable<Integer> {
  private final Surroundings around;

  @Parameters(
      index = "0",
      paramLabel = "TRACE",
      description = "A trace file that --report has written.")
  Path file = Path.of("");

  @Parameters(
      index = "1..*",
      paramLabel = "ARGUMENT",
      description = "With --program: its arguments.")
  List<String> arguments = new ArrayList<>();

  @Option(
      names = "--patch",
      paramLabel = "PATCH",
      description = "Replay on a scratch copy with this change, as for a trace of an audit.")
  @Nullable Path patch;

  @Mixin SpecOptions specOptions = new SpecOptions();
  @Mixin LockOptions lock = new LockOptions();
  @Mixin SharedOptions options = new SharedOptions();

  @Mixin ProjectOption project = new ProjectOption();

  ReplayCommand(Surroundings around) {
    this.around = around;
  }

  @Override
  public Integer call() {
    if (lock.program == null && !arguments.isEmpty()) {
      throw new BadInputException(
          "replay takes one trace, and not also '" + arguments.get(0) + "'");
    }
    Optional<OwnClass> own = lock.own(arguments);
    return around.run(project, options, true, session -> replay(new Replaying(session, file), own));
  }

  private int replay(Replaying trace, Optional<OwnClass> own) {
    Optional<OwnSpec> spec = specOptions.own();
    if (spec.isPresent()) {
      return trace.onSpec(spec.get());
    }
    if (own.isPresent()) {
      return trace.on(own.get());
    }
    return patch == null ? trace.onProject() : trace.onPatched(patch);
  }
}
