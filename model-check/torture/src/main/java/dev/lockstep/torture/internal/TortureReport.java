package dev.lockstep.torture.internal;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.report.internal.Conclusion;
import dev.lockstep.report.internal.ExitCode;
import dev.lockstep.report.internal.Json;
import dev.lockstep.report.internal.TraceFile;
import java.util.List;
import java.util.Optional;

/** The end of a torture. The JSON field names are API. */
record TortureReport(
    String primitive,
    Torture.Statistics statistics,
    Optional<Torture.Failure> failure,
    Optional<String> cutShort,
    Optional<String> lockstat)
    implements Conclusion {

  private Outcome outcome() {
    return failure.isPresent()
        ? Outcome.VIOLATED
        : cutShort.isPresent() || statistics.most() == 0 ? Outcome.INCONCLUSIVE : Outcome.HOLDS;
  }

  private String summary() {
    return failure
        .map(each -> each.property() + ": " + each.words())
        .or(() -> cutShort)
        .orElse(
            statistics.most() == 0
                ? "no thread got the lock in so short a time"
                : "no failure in this run");
  }

  @Override
  public String text() {
    return primitive
        + ", "
        + statistics
        + "\n"
        + failure.stream()
            .flatMap(each -> each.threads().stream())
            .map(line -> "  " + line + "\n")
            .collect(joining())
        + "Verdict: "
        + Json.word(outcome())
        + " ("
        + summary()
        + ")";
  }

  @Override
  public void addTo(ObjectNode json) {
    ObjectNode torture =
        json.put("verdict", Json.word(outcome()))
            .putObject("torture")
            .put("primitive", primitive)
            .put("summary", summary());
    torture.setAll(Json.MAPPER.<ObjectNode>valueToTree(statistics));
    lockstat.ifPresent(each -> torture.putRawValue("lockstat", new RawValue(each.strip())));
    failure.ifPresent(
        each ->
            each.threads()
                .forEach(torture.put("property", each.property()).putArray("threads")::add));
  }

  @Override
  public List<TraceFile> traces() {
    return List.of();
  }

  @Override
  public int exitCode() {
    return ExitCode.of(outcome());
  }
}
