package dev.lockstep.bench.internal.locks;

import dev.lockstep.bench.internal.Ratio;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.openjdk.jmh.util.ListStatistics;

/**
 * All forks of one match. A fork is the unit of the statistics: its iterations share one layout of
 * the heap and one compilation, and so agree better than two runs would.
 */
record Forks(List<Fork> all) {
  /** JMH gives no interval for fewer. */
  static final int FEWEST = 3;

  private static final double CONFIDENCE = 0.95;
  private static final double UNDISTURBED = 0.9;

  /**
   * For one thread: takes out a fork that never had its core to itself, if there is one. Only the
   * peer's speed decides, so no fork goes because ours was slow.
   */
  boolean dropDisturbed() {
    Fork slowest = Collections.min(all, Comparator.comparingDouble(Fork::theirs));
    Fork fastest = Collections.max(all, Comparator.comparingDouble(Fork::theirs));
    return slowest.theirs() < UNDISTURBED * fastest.theirs() && all.remove(slowest);
  }

  static double median(double[] values) {
    return new ListStatistics(values).getPercentile(50);
  }

  double median(ToDoubleFunction<Fork> figure) {
    return median(all.stream().mapToDouble(figure).toArray());
  }

  /** The geometric mean of the forks' ratios, with Student's interval of their logarithms. */
  Ratio ratio(String name, double target, String detail) {
    ListStatistics logs =
        new ListStatistics(all.stream().mapToDouble(fork -> Math.log(fork.ratio())).toArray());
    double[] ends = logs.getConfidenceIntervalAt(CONFIDENCE);
    return new Ratio(
        name,
        Math.exp(logs.getMean()),
        target,
        detail,
        new Ratio.Interval(Math.exp(ends[0]), Math.exp(ends[1])));
  }

  String medians(String unit) {
    return String.format(
        Locale.ROOT, "%.2f against %.2f %s", median(Fork::ours), median(Fork::theirs), unit);
  }

  /** 1 if no fork has allocated a byte a round, and otherwise 0. */
  Ratio allocatesNothing(String name) {
    double bytes = all.stream().mapToDouble(Fork::bytes).max().orElseThrow();
    return new Ratio(
        name, bytes < 1 ? 1 : 0, 1, String.format(Locale.ROOT, "%.1f bytes a round", bytes));
  }
}
