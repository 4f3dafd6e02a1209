package dev.lockstep.report.internal;

import static java.util.stream.Collectors.joining;

import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.internal.Bounds;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Results for people to read. */
public final class TextReport {
  private static final int WIDTH = 100;
  private static final String INDENT = " ".repeat(16);

  private TextReport() {}

  static String of(Group group) {
    StringBuilder text = new StringBuilder(heading(group));
    // Findings that would get the same remark share a line.
    Map<List<String>, List<String>> rows = new LinkedHashMap<>();
    for (Finding finding : group.findings()) {
      rows.computeIfAbsent(List.of(word(finding), remark(finding)), unused -> new ArrayList<>())
          .add(finding.name());
    }
    rows.forEach(
        (row, names) -> {
          text.append(wrap(String.format("  %-14s", row.get(0)), String.join(", ", names)));
          text.append(row.get(1).isEmpty() ? "" : wrap(INDENT, "(" + row.get(1) + ")"));
        });
    return text.toString();
  }

  /** The first counterexample says most; a refinement's adds what the spec allowed instead. */
  static String counterexamples(Group group) {
    List<Finding> violated =
        group.findings().stream().filter(finding -> finding.trace() != null).toList();
    return Stream.concat(
            violated.stream().limit(1),
            violated.stream().skip(1).filter(finding -> finding.claim().kind() == Kind.REFINEMENT))
        .map(finding -> finding.counterexample().orElseThrow() + "\n")
        .collect(Collectors.joining());
  }

  private static String heading(Group group) {
    Bounds bounds = group.bounds();
    if (bounds.isProof()) {
      return String.format(
              Locale.ROOT,
              "%s, %s (%s): the spec, for any number of tasks, %.1f s\n",
              group.primitive(),
              bounds.subject(),
              bounds.engine(),
              group.seconds())
          + bounds.assumed().stream()
              .filter(Bounds::isQuoted)
              .map(each -> wrap(String.format("  %-14s", "assumed"), each))
              .collect(joining());
    }
    List<String> parts = new ArrayList<>();
    if (bounds.tasks() > 0) {
      parts.add(bounds.tasks() + (bounds.tasks() == 1 ? " task" : " tasks"));
    }
    parts.add("rounds " + bounds.rounds());
    parts.add("memory " + Json.word(bounds.semantics().memory()));
    bounds.machine().ifPresent(machine -> parts.add("on " + machine));
    bounds.standIns().forEach(name -> parts.add(name + " stood in for"));
    bounds.reductions().forEach(name -> parts.add("under " + name));
    bounds.notChecked().stream()
        .filter(Bounds.GENERAL_OMISSIONS::contains)
        .forEach(kind -> parts.add(kind + " not checked"));
    return String.format(
        Locale.ROOT,
        "%s, %s (%s): %,d states, %.1f s\n  %s\n",
        group.primitive(),
        bounds.subject(),
        bounds.engine(),
        group.findings().stream().mapToLong(Finding::states).max().orElseThrow(),
        group.seconds(),
        String.join(", ", parts));
  }

  private static String word(Finding finding) {
    return switch (finding.outcome()) {
      case HOLDS ->
          finding.claim().kind() == Kind.WITNESS
              ? "reached"
              : finding.claim().kind() == Kind.PROOF ? "proved" : "holds";
      case VIOLATED -> "VIOLATED";
      case INCONCLUSIVE -> "inconclusive";
    };
  }

  private static String remark(Finding finding) {
    if (finding.outcome() == Outcome.INCONCLUSIVE || finding.claim().kind() == Kind.PROOF) {
      return finding.detail();
    }
    return finding.claim().kind() == Kind.LIVENESS ? "fairness: " + finding.claim().fairness() : "";
  }

  private static String wrap(String prefix, String words) {
    StringBuilder text = new StringBuilder();
    StringBuilder line = new StringBuilder(prefix);
    for (String word : words.split(" ", -1)) {
      if (line.length() > INDENT.length() && line.length() + word.length() > WIDTH) {
        text.append(line.toString().stripTrailing()).append('\n');
        line = new StringBuilder(INDENT);
      }
      line.append(word).append(' ');
    }
    return text.append(line.toString().stripTrailing()).append('\n').toString();
  }

  /** Lines up the cells of some rows. */
  public static String table(List<List<String>> rows) {
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      for (int i = 0; i < row.size() - 1; i++) {
        int column = i;
        int width = rows.stream().mapToInt(each -> each.get(column).length()).max().orElseThrow();
        text.append(row.get(i)).append(" ".repeat(width + 2 - row.get(i).length()));
      }
      text.append(row.get(row.size() - 1)).append('\n');
    }
    return text.toString();
  }

  static String summary(List<Group> groups) {
    Map<Outcome, Long> counts =
        groups.stream()
            .flatMap(group -> group.findings().stream())
            .collect(Collectors.groupingBy(Finding::outcome, Collectors.counting()));
    return String.format(
        Locale.ROOT,
        "Verdict: %s (%d hold, %d violated, %d inconclusive)",
        Json.word(Group.outcomeOf(groups)),
        counts.getOrDefault(Outcome.HOLDS, 0L),
        counts.getOrDefault(Outcome.VIOLATED, 0L),
        counts.getOrDefault(Outcome.INCONCLUSIVE, 0L));
  }
}
