package dev.lockstep.agent.internal.output;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The kinds of report, each with its word in {@code allow=}. */
public enum ReportKind {
  CYCLE,
  SAME_CLASS,
  INTERRUPT,
  WAIT_TYPE,
  MISUSE,
  /** It cannot be allowed. */
  STOPPED;

  String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  String heading() {
    return "lockdep: " + word() + ": ";
  }

  /** Takes a report's text. */
  public boolean isKindOf(String report) {
    return report.startsWith(heading());
  }

  /** Takes one kind's word, or {@code all}. */
  public static List<ReportKind> named(String word) {
    List<ReportKind> found =
        Stream.of(values())
            .filter(kind -> kind != STOPPED && (word.equals("all") || word.equals(kind.word())))
            .toList();
    if (found.isEmpty()) {
      throw new IllegalArgumentException(
          "allow= takes cycle, same-class, interrupt, wait-type, misuse or all, not '"
              + word
              + "'");
    }
    return found;
  }
}
