package dev.lockstep.cli.internal;

import dev.lockstep.report.internal.ExitCode;
import dev.lockstep.runner.internal.Spread;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "worker",
    description =
        "Work for 'check --listen' on another machine, until it has not answered for 30 s.")
final class WorkerCommand implements Callable<Integer> {
  private final Surroundings around;

  @Parameters(paramLabel = "HOST:PORT", description = "Where the check listens.")
  String server = "";

  WorkerCommand(Surroundings around) {
    this.around = around;
  }

  @Override
  public Integer call() {
    Spread.work(server, around.console(), around.interruption()::stops);
    return ExitCode.HOLDS;
  }
}
