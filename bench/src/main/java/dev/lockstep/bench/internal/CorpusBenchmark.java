package dev.lockstep.bench.internal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.lockstep.suite.internal.Regression;
import dev.lockstep.suite.internal.Specs;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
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

  @Option(
      names = "--no-reduction",
      description = "Audit without reductions. The results have to be the same.")
  boolean noReduction;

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

  /** Prints the patch's row, and returns its seconds. */
  private double audit(Regression patch) throws IOException, InterruptedException {
    List<String> arguments = new ArrayList<>(List.of("audit", patch.file().toString()));
    if (noReduction) {
      arguments.add("--no-reduction");
    }
    Launch launch = Launch.of(Specs.home(), arguments);
    JsonNode checks = launch.checks();
    int code = launch.exitCode();
    double seconds = launch.seconds();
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
