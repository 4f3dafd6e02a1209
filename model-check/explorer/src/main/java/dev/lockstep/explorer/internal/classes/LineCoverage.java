package dev.lockstep.explorer.internal.classes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Which lines of the user's sources have been run. A line counts as run once any of its
 * instructions has.
 *
 * @param files by a source's path below its root, each line that has code, with whether it was run.
 *     A method that was compiled without line numbers stands as a file, whose one line is 0.
 */
public record LineCoverage(SortedMap<String, SortedMap<Integer, Boolean>> files) {
  public static final LineCoverage NONE = new LineCoverage(new TreeMap<>());

  /** Lines of one file, from {@code first} to {@code last}, of which none was run. */
  public record Gap(String file, int first, int last) {}

  /** Returns what this or the other has run. */
  public LineCoverage plus(LineCoverage other) {
    LineCoverage sum = new LineCoverage(new TreeMap<>());
    for (LineCoverage part : List.of(this, other)) {
      part.files.forEach((file, lines) -> lines.forEach((line, run) -> sum.add(file, line, run)));
    }
    return sum;
  }

  void add(String file, int line, boolean run) {
    files.computeIfAbsent(file, unused -> new TreeMap<>()).merge(line, run, Boolean::logicalOr);
  }

  private static double shareMissed(SortedMap<Integer, Boolean> lines) {
    return (double) Collections.frequency(lines.values(), false) / lines.size();
  }

  /**
   * Returns the longest ranges that were not run. Lines with no code do not break a range. The
   * files of which most was run come first, as the lock's own are likely to be.
   */
  public List<Gap> gaps() {
    List<Gap> gaps = new ArrayList<>();
    files.entrySet().stream()
        .sorted(Comparator.comparingDouble(file -> shareMissed(file.getValue())))
        .forEachOrdered(
            file -> {
              boolean open = false;
              for (var line : file.getValue().entrySet()) {
                if (!line.getValue()) {
                  int first = open ? gaps.remove(gaps.size() - 1).first() : line.getKey();
                  gaps.add(new Gap(file.getKey(), first, line.getKey()));
                }
                open = !line.getValue();
              }
            });
    return gaps;
  }
}
