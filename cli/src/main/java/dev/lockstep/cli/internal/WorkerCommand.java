package dev.lockstep.cli.internal;

import dev.lockstep.refinement.internal.Control;
import dev.lockstep.tla.internal.Distribution;
import java.net.InetSocketAddress;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "worker",
    description =
        "Work for 'check --listen' on another machine, until it has not answered for 30 s.")
final class WorkerCommand implements Callable<Integer> {
  private final Console console;
  private final Interruption interruption;

  @Parameters(paramLabel = "HOST:PORT", description = "Where the check listens.")
  String server = "";

  WorkerCommand(Console console, Interruption interruption) {
    this.console = console;
    this.interruption = interruption;
  }

  @Override
  public Integer call() {
    InetSocketAddress address = SpreadOptions.address(server);
    Control control = new Control();
    interruption.stops(control);
    int models = 0;
    while (Distribution.work(address, () -> control.begin("working"))) {
      console.err().println("finished model " + ++models);
    }
    if (models == 0) {
      throw new BadInputException("got no work from " + server);
    }
    return ExitCode.HOLDS;
  }
}
