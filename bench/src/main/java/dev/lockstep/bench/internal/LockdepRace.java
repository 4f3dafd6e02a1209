package dev.lockstep.bench.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs {@link LockdepLoads} in turn, in several JVMs each, and compares the medians. */
record LockdepRace(int millis) {
  private static final int FORKS = 5;
  private static final int FEW = 1000;

  List<Ratio> ratios() throws RunnerException {
    double[][] speeds = new double[5][FORKS];
    double bytes = 0;
    for (int fork = 0; fork < FORKS; fork++) {
      System.err.println("nested, under each detector, fork " + (fork + 1));
      List<RunResult> results =
          List.of(
              run("lockdep", FEW, false),
              run("Guava", FEW, false),
              run("lockdep", 10 * FEW, false),
              run("lockdep", FEW, true),
              run("Guava", FEW, true));
      for (int each = 0; each < speeds.length; each++) {
        speeds[each][fork] = results.get(each).getPrimaryResult().getStatistics().getPercentile(50);
      }
      bytes =
          Math.max(
              bytes,
              requireNonNull(results.get(0).getSecondaryResults().get("gc.alloc.rate.norm"))
                  .getScore());
    }
    return List.of(
        ratio("lockdep / CycleDetectingLockFactory, two nested locks", speeds[0], speeds[1], 1),
        ratio(
            "lockdep / CycleDetectingLockFactory, locks used in two ways", speeds[3], speeds[4], 1),
        new Ratio(
            "lockdep allocates nothing, with a warm cache",
            bytes < 1 ? 1 : 0,
            1,
            String.format(Locale.ROOT, "%.1f bytes a round", bytes)),
        ratio("lockdep with 10,000 classes / with 1,000", speeds[2], speeds[0], 1));
  }

  private static Ratio ratio(String name, double[] ours, double[] theirs, double target) {
    return new Ratio(
        name,
        median(ours) / median(theirs),
        target,
        String.format(Locale.ROOT, "%.2f against %.2f rounds a us", median(ours), median(theirs)));
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  private RunResult run(String detector, int classes, boolean twoWays) throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include("LockdepLoads.nested$")
                .param("name", detector)
                .param("classes", String.valueOf(classes))
                .param("twoWays", String.valueOf(twoWays))
                .forks(1)
                .jvmArgs("-Xmx512m", "-XX:+EnableDynamicAgentLoading")
                .warmupIterations(5)
                .warmupTime(TimeValue.milliseconds(millis))
                .measurementIterations(5)
                .measurementTime(TimeValue.milliseconds(millis))
                .timeUnit(TimeUnit.MICROSECONDS)
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build())
        .runSingle();
  }
}
