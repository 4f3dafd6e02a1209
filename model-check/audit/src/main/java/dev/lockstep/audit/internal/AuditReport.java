package dev.lockstep.audit.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Scope;
import dev.lockstep.report.internal.Conclusion;
import dev.lockstep.report.internal.ExitCode;
import dev.lockstep.report.internal.Group;
import dev.lockstep.report.internal.Json;
import dev.lockstep.report.internal.TraceFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The verdict of an audit. The JSON field names are API.
 *
 * @param files those that the change alters, and that some check reads
 */
record AuditReport(
    List<String> files, List<String> notices, List<Group> groups, List<ChangedCode.Line> unreached)
    implements Conclusion {
  private static final int MAX_LISTED = 10;

  private Stream<Finding> findings() {
    return groups.stream().flatMap(group -> group.findings().stream());
  }

  /**
   * Returns the shortest counterexample to the contract or a property, or else the first step that
   * departs.
   */
  private Optional<Finding> shown() {
    return findings()
        .filter(finding -> finding.trace() != null)
        .min(
            Comparator.comparing((Finding finding) -> !finding.breaks())
                .thenComparingInt(finding -> requireNonNull(finding.trace()).steps().size()));
  }

  private Verdict verdict() {
    return Verdict.of(findings().toList(), unreached.isEmpty());
  }

  private List<String> primitives() {
    return groups.stream().map(Group::primitive).distinct().toList();
  }

  private String sentence() {
    return switch (verdict()) {
      case VIOLATED ->
          "the change breaks "
              + groups.get(groups.size() - 1).primitive()
              + "'s "
              + findings()
                  .filter(Finding::breaks)
                  .map(Finding::name)
                  .collect(Collectors.joining(", "));
      case DEPARTS -> "the change keeps the contract, but departs from the algorithm spec";
      case INCONCLUSIVE ->
          Verdict.undecided(findings().toList())
              .map(
                  finding ->
                      finding.name()
                          + " in "
                          + finding.bounds().subject()
                          + ": "
                          + finding.detail())
              .orElse("no scenario reached " + unreached.size() + " of the changed lines");
      case HOLDS ->
          groups.isEmpty()
              ? "the change alters no code and no spec that is checked"
              : "the change still refines the spec; checked "
                  + String.join(", ", primitives())
                  + ", and reached every changed line";
    };
  }

  @Override
  public String text() {
    StringBuilder text = new StringBuilder();
    shown().ifPresent(finding -> text.append(finding.counterexample().orElseThrow()).append('\n'));
    if (!unreached.isEmpty()) {
      text.append("No scenario reached these changed lines, or not all of them:\n");
      unreached.forEach(
          line ->
              text.append("  " + line.file() + ":" + line.number() + ": " + line.text() + "\n"));
      text.append('\n');
    }
    notices.forEach(notice -> text.append("Note: " + notice + "\n"));
    return text + "Verdict: " + Json.word(verdict()) + " (" + sentence() + ")";
  }

  @Override
  public Scope scope(Scope ofChecks) {
    List<String> omitted = new ArrayList<>();
    if (verdict() == Verdict.VIOLATED) {
      omitted.add("The scenarios after the violation, and whether the changed lines are reached");
    }
    omitted.add(
        "Scenarios, models and proofs that the change does not touch, and files that no check reads");
    if (!unreached.isEmpty()) {
      omitted.add(
          "Changed lines that no scenario reached: "
              + Scope.atMost(
                  MAX_LISTED,
                  unreached.stream()
                      .map(line -> fileName(line.file()) + ":" + line.number())
                      .toList(),
                  ", "));
    }
    return ofChecks.with(
        List.of(
            files.isEmpty()
                ? "A change to no file that a check reads"
                : "The change to "
                    + Scope.atMost(
                        MAX_LISTED, files.stream().map(AuditReport::fileName).toList(), ", ")),
        omitted);
  }

  private static String fileName(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  @Override
  public void addTo(ObjectNode json) {
    ObjectNode audit =
        json.put("verdict", Json.word(verdict())).putObject("audit").put("summary", sentence());
    files.forEach(audit.putArray("files")::add);
    primitives().forEach(audit.putArray("primitives")::add);
    notices.forEach(audit.putArray("notices")::add);
    ArrayNode lines = audit.putArray("unreached");
    unreached.forEach(
        line ->
            lines
                .addObject()
                .put("file", line.file())
                .put("line", line.number())
                .put("text", line.text()));
    shown().ifPresent(finding -> audit.put("shown", findings().toList().indexOf(finding)));
  }

  @Override
  public List<TraceFile> traces() {
    return List.of();
  }

  @Override
  public int exitCode() {
    return switch (verdict()) {
      case HOLDS -> ExitCode.HOLDS;
      case VIOLATED -> ExitCode.VIOLATED;
      case INCONCLUSIVE -> ExitCode.INCONCLUSIVE;
      case DEPARTS -> ExitCode.DEPARTS;
    };
  }
}
