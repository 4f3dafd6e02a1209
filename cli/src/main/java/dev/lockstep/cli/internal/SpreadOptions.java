package dev.lockstep.cli.internal;

import dev.lockstep.runner.internal.Spread;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that spread checks over processes and machines. */
final class SpreadOptions {

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Run only part I of N, from 1. The parts together are the whole check.")
  @Nullable String shard;

  @Option(
      names = "--workers",
      paramLabel = "N",
      description =
          "Run TLC's safety checks in its distributed mode, with N workers on this machine.")
  @Nullable Integer workers;

  @Option(
      names = "--listen",
      paramLabel = "HOST:PORT",
      description = "Let 'lockstep worker' join from other machines. There is no authentication.")
  @Nullable String listen;

  Spread spread() {
    return new Spread(shard, workers, listen);
  }
}
