package dev.lockstep.runner.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.explorer.internal.vm.Mode;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.internal.Barriers;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Scope;
import dev.lockstep.report.internal.Conclusion;
import dev.lockstep.report.internal.ExitCode;
import dev.lockstep.report.internal.Json;
import dev.lockstep.report.internal.JsonReport;
import dev.lockstep.report.internal.TextReport;
import dev.lockstep.report.internal.TraceFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The table of {@code lockstep barriers}. The JSON field names are API. */
record BarrierReport(String primitive, List<String> classes, List<Barriers.Row> rows)
    implements Conclusion {
  private static final int MAX_LISTED = 10;

  @Override
  public String text() {
    List<List<String>> table =
        new ArrayList<>(
            List.of(List.of("Line", "Method", "Access", "Mode", "Weakened to", "Result")));
    rows.forEach(
        row ->
            table.add(
                List.of(
                    row.site().position(),
                    row.site().method().name,
                    row.site().operation(),
                    Json.word(row.site().mode()),
                    weaker(row),
                    result(row))));
    StringBuilder text = new StringBuilder();
    for (Barriers.Row row : rows) {
      Optional.ofNullable(row.finding())
          .flatMap(Finding::counterexample)
          .ifPresent(
              diagram ->
                  text.append(
                      "With "
                          + row.site().position()
                          + " weakened to "
                          + weaker(row)
                          + ":\n\n"
                          + diagram
                          + "\n"));
    }
    return text
        + TextReport.table(table)
        + String.format(
            Locale.ROOT,
            "\n%d needed, %d not shown to be needed, %d inconclusive",
            count(Barriers.Need.NEEDED),
            count(Barriers.Need.NOT_SHOWN) + count(Barriers.Need.NOT_REACHED),
            count(Barriers.Need.INCONCLUSIVE));
  }

  @Override
  public Scope scope(Scope ofChecks) {
    List<String> omitted =
        new ArrayList<>(
            List.of(
                "Two orderings weakened at once",
                "Orderings in other classes than "
                    + Scope.atMost(
                        MAX_LISTED,
                        classes.stream().map(name -> name.replaceFirst(".*\\.", "")).toList(),
                        ", "),
                "The orderings of monitors, and those inside the JDK other than in its atomic variables"));
    List<String> open =
        rows.stream()
            .filter(
                row ->
                    row.need() == Barriers.Need.NOT_REACHED
                        || row.need() == Barriers.Need.INCONCLUSIVE)
            .map(row -> row.site().position())
            .distinct()
            .toList();
    if (!open.isEmpty()) {
      omitted.add(
          "Orderings that were never reached, or left undecided: "
              + Scope.atMost(MAX_LISTED, open, ", "));
    }
    long decided = count(Barriers.Need.NEEDED) + count(Barriers.Need.NOT_SHOWN);
    return ofChecks.with(
        List.of(
            "Weakenings of one ordering at a time: "
                + decided
                + " of "
                + rows.size()
                + ". The entries below are of the code as it is."),
        omitted);
  }

  private static String weaker(Barriers.Row row) {
    return row.weaker() == Mode.OPAQUE && row.site().operation().endsWith("Fence")
        ? "no fence"
        : Json.word(row.weaker());
  }

  private static String result(Barriers.Row row) {
    return switch (row.need()) {
      case NEEDED ->
          "needed: "
              + requireNonNull(row.finding()).name()
              + ", in "
              + row.finding().bounds().subject();
      case NOT_SHOWN -> "not shown to be needed at this size";
      case NOT_REACHED -> "not shown to be needed at this size: never reached";
      case INCONCLUSIVE -> "inconclusive: " + requireNonNull(row.finding()).detail();
    };
  }

  private long count(Barriers.Need need) {
    return rows.stream().filter(row -> row.need() == need).count();
  }

  private Outcome outcome() {
    return count(Barriers.Need.INCONCLUSIVE) > 0 ? Outcome.INCONCLUSIVE : Outcome.HOLDS;
  }

  @Override
  public void addTo(ObjectNode json) {
    ArrayNode barriers = json.put("verdict", Json.word(outcome())).putArray("barriers");
    for (Barriers.Row row : rows) {
      ObjectNode entry =
          barriers
              .addObject()
              .put("source", row.site().position())
              .put("method", row.site().method().toString())
              .put("operation", row.site().operation())
              .put("mode", Json.word(row.site().mode()))
              .put("weakenedTo", Json.word(row.weaker()))
              .put("result", Json.word(row.need()).replace('_', ' '));
      if (row.finding() != null) {
        JsonReport.fill(entry.putObject("check"), primitive, row.finding());
      }
    }
  }

  @Override
  public List<TraceFile> traces() {
    return rows.stream()
        .flatMap(
            row ->
                Optional.ofNullable(row.finding())
                    .flatMap(finding -> TraceFile.of(primitive, finding))
                    .stream())
        .toList();
  }

  @Override
  public int exitCode() {
    return ExitCode.of(outcome());
  }
}
