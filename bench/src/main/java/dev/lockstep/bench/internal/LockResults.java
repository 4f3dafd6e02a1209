package dev.lockstep.bench.internal;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs {@link LockLoads} under JMH, and keeps what it has measured. */
final class LockResults {
  static final List<String> SHARED =
      List.of("RwSemaphore", "ReentrantReadWriteLock", "StampedLock");
  static final List<String> ALL =
      List.of(
          "QSpinLock",
          "Mutex",
          "RtMutex",
          "PiMutex",
          "RwSemaphore",
          "ReentrantLock",
          "ReentrantLock fair",
          "ReentrantReadWriteLock",
          "StampedLock",
          "synchronized");
  static final List<Integer> THREADS = List.of(1, 2, 8, 64);
  static final int SHORT = 5;
  static final int LONG = 500;

  record Case(String load, String lock, int threads, int section) {}

  /**
   * What one case came to.
   *
   * @param spread the rounds of the slowest thread against those of the fastest, as the median of
   *     the iterations
   * @param bytes those allocated in a round, if that was measured
   */
  record Speed(double perMicrosecond, double spread, double bytes) {}

  /** The time of a round, in microseconds. */
  record Tail(double percentile, double worst) {}

  final Map<Case, Speed> speeds = new LinkedHashMap<>();
  final Map<Case, Tail> tails = new LinkedHashMap<>();

  private final TimeValue iteration;

  LockResults(int millis) {
    iteration = TimeValue.milliseconds(millis);
  }

  void measureAll() throws RunnerException {
    measure("bareWrite", ALL, 1, SHORT);
    measure("bareRead", SHARED, 1, SHORT);
    for (int threads : THREADS) {
      for (int section : List.of(SHORT, LONG)) {
        measure("exclusive", ALL, threads, section);
        measure("mostlyReads", SHARED, threads, section);
      }
    }
    for (Pairing each : Pairing.all()) {
      List<String> missing =
          Stream.of(each.lock(), each.peer())
              .filter(
                  lock ->
                      !speeds.containsKey(
                          new Case(each.load(), lock, each.threads(), each.section())))
              .toList();
      measure(each.load(), missing, each.threads(), each.section());
    }
    for (RunResult result :
        run(
            options("exclusive", ALL, 8, SHORT)
                .mode(org.openjdk.jmh.annotations.Mode.SampleTime))) {
      org.openjdk.jmh.util.Statistics times = result.getPrimaryResult().getStatistics();
      tails.put(
          new Case("exclusive", result.getParams().getParam("name"), 8, SHORT),
          new Tail(times.getPercentile(99.99), times.getMax()));
    }
  }

  private ChainedOptionsBuilder options(String load, List<String> locks, int threads, int section) {
    System.err.println(load + ", " + threads + " threads, section " + section);
    return new OptionsBuilder()
        .include("(Lock|Call)Loads." + load + "$")
        .param("name", locks.toArray(String[]::new))
        .param("section", String.valueOf(section))
        .threads(threads)
        .forks(1)
        .jvmArgs("-Xmx512m")
        .warmupIterations(2)
        .warmupTime(iteration)
        .measurementIterations(3)
        .measurementTime(iteration)
        .timeUnit(TimeUnit.MICROSECONDS)
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
  }

  private static Collection<RunResult> run(ChainedOptionsBuilder options) throws RunnerException {
    return new Runner(options.build()).run();
  }

  private void measure(String load, List<String> locks, int threads, int section)
      throws RunnerException {
    ChainedOptionsBuilder options = options(load, locks, threads, section);
    for (RunResult result :
        run(load.startsWith("bare") ? options.addProfiler(GCProfiler.class) : options)) {
      double[] spreads =
          result.getAggregatedResult().getIterationResults().stream()
              .map(
                  each ->
                      each.getRawPrimaryResults().stream()
                          .mapToDouble(thread -> thread.getScore())
                          .summaryStatistics())
              .mapToDouble(scores -> scores.getMin() / scores.getMax())
              .sorted()
              .toArray();
      var allocated = result.getSecondaryResults().get("gc.alloc.rate.norm");
      speeds.put(
          new Case(load, result.getParams().getParam("name"), threads, section),
          new Speed(
              result.getPrimaryResult().getStatistics().getPercentile(50),
              spreads[spreads.length / 2],
              allocated == null ? Double.NaN : allocated.getScore()));
    }
  }

  Speed speed(String load, String lock, int threads, int section) {
    return requireNonNull(speeds.get(new Case(load, lock, threads, section)));
  }

  Tail tail(String lock) {
    return requireNonNull(tails.get(new Case("exclusive", lock, 8, SHORT)));
  }
}
