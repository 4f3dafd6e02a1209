package dev.lockstep.bench.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** One run of a checkout's own command line, in which no time goes into a build. */
record Launch(int exitCode, JsonNode checks, double seconds) {
  static Launch of(Path checkout, List<String> arguments) throws IOException, InterruptedException {
    start(checkout, List.of("--version")).waitFor();
    List<String> all = new ArrayList<>(arguments);
    all.addAll(List.of("--format", "json"));
    long start = System.nanoTime();
    Process process = start(checkout, all);
    JsonNode checks =
        new ObjectMapper().readTree(process.getInputStream().readAllBytes()).path("checks");
    return new Launch(process.waitFor(), checks, (System.nanoTime() - start) / 1e9);
  }

  private static Process start(Path checkout, List<String> arguments) throws IOException {
    ProcessBuilder command = new ProcessBuilder(checkout.resolve("lockstep").toString());
    command.command().addAll(arguments);
    command.environment().remove("LOCKSTEP_MODULE");
    Process process = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
    return process;
  }

  /** A run that was cut short would be quick for no merit. */
  Launch requireHolds() {
    if (exitCode != 0) {
      throw new IllegalStateException("a check has ended with exit code " + exitCode);
    }
    return this;
  }
}
