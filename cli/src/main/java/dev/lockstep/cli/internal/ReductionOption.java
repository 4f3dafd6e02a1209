package dev.lockstep.cli.internal;

import picocli.CommandLine.Option;

/** The option of every command that searches. */
final class ReductionOption {
  @Option(
      names = "--no-reduction",
      description =
          "Search every interleaving: no symmetry, no partial order, no folded loops. Slower, with the same verdicts.")
  boolean isOff;
}
