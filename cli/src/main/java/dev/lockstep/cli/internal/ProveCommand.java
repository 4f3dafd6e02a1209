package dev.lockstep.cli.internal;

import dev.lockstep.runner.internal.Proving;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "prove",
    description = "Prove the specs' central safety theorems for any number of tasks, with Z3.")
final class ProveCommand implements Callable<Integer> {
  private final Surroundings around;

  @Parameters(
      paramLabel = "PRIMITIVE|FILE.tla",
      description =
          "Whose theorems to prove, or a module of your own; all primitives if none is named.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--smt",
      paramLabel = "DIR",
      description = "Also write the obligations into DIR, as SMT-LIB.")
  @Nullable Path smt;

  @Mixin SharedOptions options = new SharedOptions();

  @Mixin ProjectOption project = new ProjectOption();

  ProveCommand(Surroundings around) {
    this.around = around;
  }

  @Override
  public Integer call() {
    return around.run(project, options, true, session -> Proving.run(session, names, smt));
  }
}
