package dev.lockstep.cli.internal;

import dev.lockstep.runner.internal.OwnClass;
import dev.lockstep.runner.internal.Replaying;
import java.nio.file.Path;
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

  @Parameters(paramLabel = "TRACE", description = "A trace file that --report has written.")
  Path file = Path.of("");

  @Option(
      names = "--patch",
      paramLabel = "PATCH",
      description = "Replay on a scratch copy with this change, as for a trace of an audit.")
  @Nullable Path patch;

  @Option(
      names = "--spec",
      paramLabel = "FILE.tla",
      description = "The module, for a trace of check --spec.")
  @Nullable Path spec;

  @Mixin LockOptions lock = new LockOptions();
  @Mixin SharedOptions options = new SharedOptions();

  @Mixin ProjectOption project = new ProjectOption();

  ReplayCommand(Surroundings around) {
    this.around = around;
  }

  @Override
  public Integer call() {
    Optional<OwnClass> own = lock.own();
    return around.run(project, options, true, session -> replay(new Replaying(session, file), own));
  }

  private int replay(Replaying trace, Optional<OwnClass> own) {
    if (spec != null) {
      return trace.onSpec(spec);
    }
    if (own.isPresent()) {
      return trace.on(own.get());
    }
    return patch == null ? trace.onProject() : trace.onPatched(patch);
  }
}
