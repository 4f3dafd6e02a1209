package dev.lockstep.bench.internal.locks;

import static java.util.Objects.requireNonNull;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.format.OutputFormat;
import org.openjdk.jmh.runner.format.OutputFormatFactory;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.ListStatistics;

/** Runs a load in one new JVM. */
final class Jmh {
  /** Both are even, so that measuring starts with our side, and each side has as many turns. */
  private static final int WARM_UPS = 6;

  private static final int MEASUREMENTS = 10;

  /** Into how many an iteration is cut for a single thread. */
  private static final int CUTS = 10;

  private Jmh() {}

  /**
   * One thread has many short iterations, for {@link #undisturbed}. A crowd has long ones, so that
   * each of its threads has the processor several times.
   *
   * <p>The young generation is so large that a lock that allocates nothing sees no collection.
   */
  static ChainedOptionsBuilder options(String load, int threads, int millis) {
    int cuts = threads == 1 ? CUTS : 1;
    TimeValue iteration = TimeValue.microseconds((threads > 8 ? 2000L : 1000L) * millis / cuts);
    return new OptionsBuilder()
        .include("Loads\\." + load + "$")
        .forks(1)
        .jvmArgs("-Xms512m", "-Xmx512m", "-Xmn256m", "-XX:+EnableDynamicAgentLoading")
        .threads(threads)
        .warmupIterations(WARM_UPS * cuts)
        .warmupTime(iteration)
        .measurementIterations(MEASUREMENTS * cuts)
        .measurementTime(iteration)
        .timeUnit(TimeUnit.MICROSECONDS)
        .addProfiler(GCProfiler.class)
        .shouldFailOnError(true);
  }

  /** What the JVM prints is dropped: standard output is the ratios'. A failure is thrown. */
  static List<IterationResult> run(ChainedOptionsBuilder options) throws RunnerException {
    OutputFormat nowhere =
        OutputFormatFactory.createFormatInstance(
            new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8),
            VerboseMode.SILENT);
    return List.copyOf(
        new Runner(options.build(), nowhere)
            .runSingle()
            .getAggregatedResult()
            .getIterationResults());
  }

  /** In rounds a microsecond, for one thread. */
  static double speed(IterationResult iteration) {
    return iteration.getPrimaryResult().getScore();
  }

  /**
   * The same for any number of threads. JMH's own score adds up each thread's rate over that
   * thread's own stretch of time. With many threads on few cores those stretches differ, and the
   * sum can be several times what the lock can do.
   */
  static double total(IterationResult iteration) {
    return (double) iteration.getMetadata().getMeasuredOps()
        / iteration.getParams().getTime().convertTo(TimeUnit.MICROSECONDS);
  }

  /**
   * Returns one thread's speed while it has its core to itself. A virtual machine's core may be
   * half of a real one, whose other half is busy at times. That only ever slows a load, but not all
   * loads alike, so the ratio of the medians would follow the neighbour.
   */
  static double undisturbed(double[] speeds) {
    return new ListStatistics(speeds).getPercentile(90);
  }

  static double bytes(IterationResult iteration) {
    return secondary(iteration, "gc.alloc.rate.norm");
  }

  static double secondary(IterationResult iteration, String label) {
    return requireNonNull(iteration.getSecondaryResults().get(label), label).getScore();
  }

  static double spread(IterationResult iteration) {
    var speeds =
        iteration.getRawPrimaryResults().stream()
            .mapToDouble(thread -> thread.getScore())
            .summaryStatistics();
    return speeds.getMin() / speeds.getMax();
  }
}
