package dev.lockstep.refinement.internal;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import dev.lockstep.explorer.internal.classes.LineCoverage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a verdict covers, added up over all searches of a run. Each entry is a sentence or a phrase.
 *
 * @param notChecked it ends with {@code unreached} in words
 * @param unreached the user's lines that no search has run
 */
public record Scope(
    List<String> checked,
    List<String> assumed,
    List<String> notChecked,
    List<LineCoverage.Gap> unreached) {
  /** The text names so many files with unreached lines, and so many ranges in each. */
  private static final int MAX_FILES = 8;

  private static final int MAX_RANGES = 24;

  public static Scope of(List<Search> searches) {
    List<LineCoverage.Gap> gaps =
        searches.stream()
            .map(search -> search.bounds().lines())
            .reduce(LineCoverage.NONE, LineCoverage::plus)
            .gaps();
    return new Scope(
        CheckedBlock.of(searches),
        AssumedBlock.of(searches),
        Stream.concat(NotCheckedBlock.of(searches).stream(), inWords(gaps)).toList(),
        gaps);
  }

  private static Stream<String> inWords(List<LineCoverage.Gap> gaps) {
    List<String> files =
        gaps.stream()
            .collect(groupingBy(LineCoverage.Gap::file, LinkedHashMap::new, toList()))
            .values()
            .stream()
            .map(Scope::ofOneFile)
            .toList();
    return files.isEmpty()
        ? Stream.empty()
        : Stream.of("Lines that no scenario reached: " + atMost(MAX_FILES, files, "; "));
  }

  private static String ofOneFile(List<LineCoverage.Gap> gaps) {
    String file = gaps.get(0).file().replaceFirst(".*/", "");
    List<String> ranges =
        gaps.stream()
            .map(gap -> gap.first() + (gap.last() == gap.first() ? "" : "-" + gap.last()))
            .toList();
    return gaps.get(0).first() == 0
        ? "all of " + file
        : file + ":" + atMost(MAX_RANGES, ranges, ", ");
  }

  /** Joins the first items, and counts the others. */
  public static String atMost(int limit, List<String> items, String separator) {
    return items.stream().limit(limit).collect(joining(separator))
        + (items.size() > limit ? separator + "and " + (items.size() - limit) + " more" : "");
  }

  /** Returns it with more entries, which come first. */
  public Scope with(List<String> alsoChecked, List<String> alsoNotChecked) {
    return new Scope(
        Stream.concat(alsoChecked.stream(), checked.stream()).toList(),
        assumed,
        Stream.concat(alsoNotChecked.stream(), notChecked.stream()).toList(),
        unreached);
  }

  /** Returns the three blocks, with no line break at the end. */
  public String text() {
    return Lines.fitted(
        String.join(
            "\n",
            block("Checked", checked),
            block("Assumed", assumed),
            block("Not checked", notChecked)));
  }

  private static String block(String heading, List<String> entries) {
    return (entries.isEmpty() ? List.of("Nothing") : entries)
        .stream().map(entry -> "\n  - " + entry).collect(joining("", heading, ""));
  }
}
