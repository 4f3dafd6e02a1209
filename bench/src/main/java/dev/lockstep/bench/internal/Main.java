package dev.lockstep.bench.internal;

import dev.lockstep.bench.internal.locks.LocksBenchmark;
import dev.lockstep.jpf.internal.NoJpfException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The entry point of {@code bench/run}. */
@Command(
    name = "bench/run",
    subcommands = {
      CheckerBenchmark.class,
      CorpusBenchmark.class,
      LocksBenchmark.class,
      StressCommand.class
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:measured, whether the targets are met or not",
      "1:two runs disagree, one failed, or a patch did not end as its heading says",
      "2:bad usage, or no JPF"
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = CommandLine.ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Main() {}

  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  private static CommandLine commandLine() {
    return new CommandLine(new Main())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler(
            (e, command, parsed) -> {
              command.getErr().println("bench: " + e.getMessage());
              return e instanceof NoJpfException ? 2 : 1;
            });
  }
}
