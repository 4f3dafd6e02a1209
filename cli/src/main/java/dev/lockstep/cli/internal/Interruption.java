package dev.lockstep.cli.internal;

import dev.lockstep.report.internal.ExitCode;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** Turns Ctrl-C and SIGTERM into an orderly end: the search stops, and the report is still made. */
final class Interruption {
  private static final long GRACE_SECONDS = 30;

  private final CompletableFuture<String> requested = new CompletableFuture<>();
  private final CompletableFuture<Integer> exitCode = new CompletableFuture<>();

  static Interruption install() {
    Interruption interruption = new Interruption();
    Runtime.getRuntime().addShutdownHook(new Thread(interruption::onShutdown));
    return interruption;
  }

  void stops(Consumer<String> stop) {
    CompletableFuture<Void> unused = requested.thenAccept(stop);
  }

  void exit(int code) {
    exitCode.complete(code);
    System.exit(code);
  }

  /** A shutdown by a signal has an exit status of its own, which only a halt overrides. */
  private void onShutdown() {
    requested.complete("interrupted");
    Runtime.getRuntime()
        .halt(
            exitCode
                .completeOnTimeout(ExitCode.INCONCLUSIVE, GRACE_SECONDS, TimeUnit.SECONDS)
                .join());
  }
}
