package dev.lockstep.agent.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The statistics as text, with the columns of Linux's {@code /proc/lock_stat}. */
public final class StatisticsTable {
  static final List<String> COLUMNS =
      List.of(
          "contentions",
          "waittime-min",
          "waittime-max",
          "waittime-total",
          "waittime-avg",
          "acquisitions",
          "holdtime-min",
          "holdtime-max",
          "holdtime-total",
          "holdtime-avg");

  private StatisticsTable() {}

  static String micros(long nanos) {
    return String.format(Locale.ROOT, "%.2f", nanos / 1e3);
  }

  static List<String> cells(Figures.Side side) {
    List<String> cells = new ArrayList<>();
    add(cells, side.waits().count(), side.waits());
    add(cells, side.acquisitions(), side.holds());
    return cells;
  }

  private static void add(List<String> cells, long count, Figures.Times times) {
    cells.addAll(
        List.of(
            String.valueOf(count),
            micros(times.least()),
            micros(times.most()),
            micros(times.total()),
            micros(times.mean())));
  }

  public static String of(List<Figures> all) {
    int width =
        Math.max(
            10,
            all.stream()
                .flatMap(each -> each.rows().stream())
                .mapToInt(row -> row.name().length())
                .max()
                .orElse(0));
    String heading = line("class name", width, COLUMNS);
    StringBuilder text =
        new StringBuilder("lock_stat: times in microseconds\n")
            .append(heading)
            .append("-".repeat(heading.length() - 1))
            .append('\n');
    for (Figures each : all) {
      each.rows().forEach(row -> text.append(line(row.name(), width, cells(row.side()))));
      each.sites().stream()
          .limit(Figures.SHOWN_SITES)
          .forEach(
              site ->
                  text.append(
                      line("", width, List.of(String.valueOf(site.contentions()))).stripTrailing()
                          + "  at "
                          + site.place()
                          + "\n"));
    }
    return text.toString();
  }

  private static String line(String name, int width, List<String> cells) {
    // A name is the program's, and must not start a row of its own.
    String plain = name.replaceAll("\\p{Cc}", "?");
    return plain
        + " ".repeat(width - plain.length())
        + cells.stream()
            .map(cell -> String.format(Locale.ROOT, " %14s", cell))
            .collect(Collectors.joining())
        + "\n";
  }
}
