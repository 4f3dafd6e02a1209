package dev.lockstep.cli.internal;

import dev.lockstep.audit.internal.mutate.Mutating;
import dev.lockstep.runner.internal.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "mutate",
    description = "Make small faults in a lock's bytecode, and count those that are caught.")
final class MutateCommand implements Callable<Integer> {
  private final Surroundings around;

  @Parameters(paramLabel = "PRIMITIVE", description = "What to mutate; all if none is named.")
  List<String> names = new ArrayList<>();

  @Option(
      names = "--sample",
      paramLabel = "N",
      description = "How many mutants to draw in all: 24 by default.")
  int count = 24;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Decides which are drawn: 1 by default.")
  long seed = 1;

  @Option(
      names = "--match",
      paramLabel = "TEXT",
      description =
          "Draw only mutants with this in their name, or at this FILE.java:LINE. It may be repeated.")
  List<String> matches = new ArrayList<>();

  @Mixin LockOptions lock = new LockOptions();

  @Mixin SizeOptions size = new SizeOptions();

  @Mixin ReductionOption reduction = new ReductionOption();

  @Mixin SharedOptions options = new SharedOptions();

  @Mixin ProjectOption project = new ProjectOption();

  MutateCommand(Surroundings around) {
    this.around = around;
  }

  @Override
  public Integer call() {
    Mutating mutating = new Mutating(count, seed, matches, size.size());
    Subject subject = lock.or(names);
    return around.run(
        project, options, !reduction.isOff, session -> mutating.run(session, subject));
  }
}
