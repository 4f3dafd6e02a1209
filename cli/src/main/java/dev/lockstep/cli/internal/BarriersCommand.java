package dev.lockstep.cli.internal;

import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.runner.internal.BarrierRun;
import dev.lockstep.runner.internal.Subject;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "barriers",
    description =
        "Weaken each ordered access and fence in turn, and say what breaks under weak memory.")
final class BarriersCommand implements Callable<Integer> {
  private final Surroundings around;

  @Parameters(arity = "0..1", paramLabel = "PRIMITIVE", description = "Whose orderings to weaken.")
  @Nullable String name;

  @Mixin LockOptions lock = new LockOptions();

  @Mixin SizeOptions size = new SizeOptions();

  @Mixin ReductionOption reduction = new ReductionOption();

  @Mixin SharedOptions options = new SharedOptions();

  @Mixin ProjectOption project = new ProjectOption();

  BarriersCommand(Surroundings around) {
    this.around = around;
  }

  @Override
  public Integer call() {
    if (name == null && !lock.isGiven()) {
      throw new BadInputException("barriers needs a PRIMITIVE, or --lock or --workload");
    }
    Subject subject = lock.or(Stream.ofNullable(name).toList());
    return around.run(
        project,
        options,
        !reduction.isOff,
        session -> BarrierRun.run(session, subject, size.size()));
  }
}
