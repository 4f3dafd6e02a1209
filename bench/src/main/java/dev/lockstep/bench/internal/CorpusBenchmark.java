package dev.lockstep.bench.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.lockstep.suite.internal.Regression;
import dev.lockstep.suite.internal.Specs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "corpus",
    description = "Audit every patch in model-check/regressions, and print the table of results.")
final class CorpusBenchmark implements Callable<Integer> {
  private static final double TARGET_SECONDS = 30;

  @Parameters(
      paramLabel = "NAME",
      description = "Only the patches whose names contain one of these.")
  List<String> names = new ArrayList<>();

  private boolean allAsExpected = true;

  @Override
  public Integer call() throws IOException, InterruptedException {
    List<Regression> patches =
        Regression.all().stream()
            .filter(each -> names.isEmpty() || names.stream().anyMatch(each.name()::contains))
            .toList();
    if (patches.isEmpty()) {
      System.err.println("bench: no patch has such a name");
      return 2;
    }
    // The first audit's time must not include a build.
    lockstep("list").waitFor();
    System.out.println(
        "| Patch | Fix | Result | Scenario | Memory | Tasks | Steps | Seconds |\n|---|---|---|---|---|--:|--:|--:|");
    List<Double> times = new ArrayList<>();
    for (Regression patch : patches) {
      double seconds = audit(patch);
      if (patch.isBug()) {
        times.add(seconds);
      }
    }
    Collections.sort(times);
    if (!times.isEmpty()) {
      System.out.printf(
          Locale.ROOT,
          "%nMedian time to a counterexample: %.0f s; the target is under %.0f.%n",
          (times.get((times.size() - 1) / 2) + times.get(times.size() / 2)) / 2,
          TARGET_SECONDS);
    }
    return allAsExpected ? 0 : 1;
  }

  private static Process lockstep(String... arguments) throws IOException {
    ProcessBuilder command =
        new ProcessBuilder(
            Stream.concat(
                    Stream.of(Specs.home().resolve("lockstep").toString()), Stream.of(arguments))
                .toList());
    command.environment().remove("LOCKSTEP_MODULE");
    Process process = command.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
    return process;
  }

  /** Prints the patch's row, and returns its seconds. */
  private double audit(Regression patch) throws IOException, InterruptedException {
    long start = System.nanoTime();
    Process process = lockstep("audit", patch.file().toString(), "--format", "json");
    JsonNode checks =
        new ObjectMapper().readTree(process.getInputStream().readAllBytes()).path("checks");
    int code = process.waitFor();
    double seconds = (System.nanoTime() - start) / 1e9;
    JsonNode check =
        checks
            .valueStream()
            .filter(
                each -> each.has("trace") && each.path("name").asText().equals(patch.property()))
            .findFirst()
            .orElse(checks.path("none"));
    boolean expected = code == patch.exitCode() && (code == 0 || !check.isMissingNode());
    allAsExpected &= expected;
    String result =
        (expected ? "" : "UNEXPECTED: exit " + code + ", for ")
            + (patch.isBug() ? "`" + patch.property() + "`" : "exit " + patch.exitCode());
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %s | %s | %s | %s | %s | %.0f |%n",
        patch.name(),
        patch.fix(),
        result,
        check.path("subject").asText(),
        check.path("memory").asText(),
        check.path("tasks").asText(),
        check.isMissingNode() ? "" : check.path("trace").path("steps").size(),
        seconds);
    return seconds;
  }
}
