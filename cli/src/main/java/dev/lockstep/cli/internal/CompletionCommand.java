package dev.lockstep.cli.internal;

import static java.util.Objects.requireNonNull;

import dev.lockstep.report.internal.Console;
import dev.lockstep.report.internal.ExitCode;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a script that completes the commands and options in bash and zsh.")
final class CompletionCommand implements Callable<Integer> {
  private final Console console;

  @CommandLine.Spec CommandLine.Model.@Nullable CommandSpec command;

  CompletionCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    console
        .out()
        .print(picocli.AutoComplete.bash("lockstep", requireNonNull(command).root().commandLine()));
    return ExitCode.HOLDS;
  }
}
