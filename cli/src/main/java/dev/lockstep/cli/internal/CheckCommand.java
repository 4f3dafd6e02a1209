package dev.lockstep.cli.internal;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.runner.internal.Check;
import dev.lockstep.runner.internal.OwnSpec;
import dev.lockstep.runner.internal.Subject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description = "Check the specs with TLC, and the bytecode against the specs.")
final class CheckCommand implements Callable<Integer> {
  enum EngineName {
    EMBEDDED,
    JPF
  }

  private final Surroundings around;

  @Parameters(
      paramLabel = "PRIMITIVE",
      description = "What to check; all if none is named. With --program: its arguments.")
  List<String> names = new ArrayList<>();

  @Mixin SizeOptions size = new SizeOptions();

  @Option(
      names = "--engine",
      paramLabel = "embedded|jpf",
      description =
          "What runs the bytecode. Java PathFinder checks no liveness. On your own code it gives a second opinion.")
  EngineName engineName = EngineName.EMBEDDED;

  @Option(
      names = "--jpf-home",
      paramLabel = "DIR",
      description = "A build of jpf-core, in place of JPF_HOME or ~/.jpf/site.properties.")
  @Nullable Path jpfHome;

  @Option(
      names = "--memory",
      paramLabel = "sc|weak",
      description =
          "The memory model. weak checks the bytecode alone: its contract, races and hangs.")
  MemoryModel memory = MemoryModel.SC;

  @Option(
      names = "--only",
      paramLabel = "NAME",
      split = ",",
      description = "Run just the scenarios and TLC models of this name. It may be repeated.")
  List<String> only = new ArrayList<>();

  @Mixin LockOptions lock = new LockOptions();
  @Mixin SpecOptions specOptions = new SpecOptions();
  @Mixin SpreadOptions spread = new SpreadOptions();
  @Mixin ReductionOption reduction = new ReductionOption();

  @Mixin SharedOptions options = new SharedOptions();

  @Mixin ProjectOption project = new ProjectOption();

  CheckCommand(Surroundings around) {
    this.around = around;
  }

  @Override
  public Integer call() {
    Check check =
        new Check(
            size.size(), memory, only, spread.spread(), engineName == EngineName.JPF, jpfHome);
    Optional<OwnSpec> spec = specOptions.own();
    if (jpfHome != null && engineName != EngineName.JPF) {
      throw new BadInputException("--jpf-home needs --engine jpf");
    }
    if (memory == MemoryModel.WEAK && engineName == EngineName.JPF) {
      throw new BadInputException(
          "JPF has no weak memory model; leave out --engine jpf or --memory weak");
    }
    if (Stream.of(!names.isEmpty() && lock.program == null, lock.isGiven(), spec.isPresent())
            .filter(given -> given)
            .count()
        > 1) {
      throw new BadInputException(
          "check takes primitives, or --lock, or --workload, or --spec, or --program");
    }
    if (lock.program != null && size.tasks != null) {
      throw new BadInputException("a program starts its own threads; leave out --tasks");
    }
    if (spec.isPresent() && engineName == EngineName.JPF) {
      throw new BadInputException("--engine jpf checks code, and --spec has none");
    }
    if (memory == MemoryModel.WEAK
        && (spec.isPresent() || lock.starvation || check.spread().isDistributed())) {
      throw new BadInputException("--memory weak runs neither TLC nor a check of starvation");
    }
    Subject subject = lock.or(names);
    return around.run(
        project,
        options,
        !reduction.isOff,
        session -> spec.isPresent() ? check.run(session, spec.get()) : check.run(session, subject));
  }
}
