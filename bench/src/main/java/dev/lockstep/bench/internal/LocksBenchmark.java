package dev.lockstep.bench.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.CategoryChartBuilder;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "locks", description = "Time the locks beside the JDK's, with JMH.")
final class LocksBenchmark implements Callable<Integer> {
  @Option(names = "--json", description = "Print only the ratios, as JSON.")
  boolean json;

  @Option(names = "--chart", paramLabel = "FILE.png", description = "Also draw the throughput.")
  @Nullable Path chart;

  @Option(
      names = "--millis",
      paramLabel = "N",
      description =
          "The length of each of a case's 2 warm-ups and 3 measurements; 300 if not given.")
  int millis = 300;

  enum Part {
    LOCKS,
    LOCKDEP
  }

  @Option(names = "--only", paramLabel = "locks|lockdep", description = "Run just that part.")
  @Nullable Part only;

  @Override
  public Integer call() throws RunnerException, IOException {
    if (millis < 1) {
      System.err.println("bench: --millis must be positive");
      return 2;
    }
    if (chart != null && only == Part.LOCKDEP) {
      System.err.println("bench: --chart is of the locks");
      return 2;
    }
    LockResults results = new LockResults(millis);
    List<Ratio> ratios = new ArrayList<>();
    if (only != Part.LOCKDEP) {
      results.measureAll();
      ratios.addAll(new LockTargets(results).ratios());
    }
    if (only != Part.LOCKS) {
      ratios.addAll(new LockdepRace(millis).ratios());
    }
    if (json) {
      System.out.println(Ratio.json(ratios));
    } else {
      results.speeds.forEach(
          (each, speed) ->
              System.out.printf(
                  Locale.ROOT,
                  "%-16s %-23s %2d threads, section %3d: %7.2f rounds a us, slowest thread %.2f of the fastest%n",
                  each.load(),
                  each.lock(),
                  each.threads(),
                  each.section(),
                  speed.perMicrosecond(),
                  speed.spread()));
      results.tails.forEach(
          (each, tail) ->
              System.out.printf(
                  Locale.ROOT,
                  "%-23s 8 threads: 99.99%% of rounds within %.0f us, the worst %.0f us%n",
                  each.lock(),
                  tail.percentile(),
                  tail.worst()));
      ratios.forEach(ratio -> System.out.println(ratio.line()));
    }
    if (chart != null) {
      draw(results, chart);
    }
    return 0;
  }

  private static void draw(LockResults results, Path file) throws IOException {
    System.setProperty("java.awt.headless", "true");
    CategoryChart bars =
        new CategoryChartBuilder()
            .width(1000)
            .height(420)
            .title("Exclusive locking, short critical section")
            .xAxisTitle("Threads")
            .yAxisTitle("Rounds in a microsecond")
            .build();
    for (String lock : LockResults.ALL) {
      bars.addSeries(
          lock,
          LockResults.THREADS,
          LockResults.THREADS.stream()
              .map(
                  threads ->
                      results.speed("exclusive", lock, threads, LockResults.SHORT).perMicrosecond())
              .toList());
    }
    BitmapEncoder.saveBitmap(bars, file.toString(), BitmapEncoder.BitmapFormat.PNG);
  }
}
