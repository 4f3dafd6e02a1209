package dev.lockstep.bench.internal.locks;

import dev.lockstep.bench.internal.Ratio;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;

/**
 * One of our locks and its peer in the JDK, which take turns under one load of {@link Sides}.
 *
 * @param words what the load is, for the name of the ratio
 * @param section {@link #BARE}, {@link #SHORT} or {@link #LONG}
 */
record Pairing(
    Part part,
    String words,
    String load,
    String lock,
    String peer,
    int threads,
    int section,
    double target)
    implements Match {
  /** No work, in the section or between two. */
  static final int BARE = 0;

  static final int SHORT = 5;
  static final int LONG = 500;

  /** The load whose figure is a time, so that less is better. */
  static final String WAITING = "waiting";

  @Override
  public String name() {
    return (isOfWaits() ? peer + " / " + lock : lock + " / " + peer) + ", " + words;
  }

  @Override
  public boolean sharesOneCore() {
    return threads == 1;
  }

  private boolean isOfWaits() {
    return load.equals(WAITING);
  }

  @Override
  public Fork fork(int millis) throws RunnerException {
    ChainedOptionsBuilder options =
        Jmh.options(load, threads, millis)
            .operationsPerInvocation(Sides.batch(section))
            .param("lock", lock)
            .param("peer", peer)
            .param("section", String.valueOf(section));
    return isOfWaits()
        ? ofWaits(Jmh.run(options.addProfiler(Waits.class)))
        : ofSpeeds(Jmh.run(options));
  }

  private static Fork ofWaits(List<IterationResult> turns) {
    double ours = Jmh.secondary(turns.get(turns.size() - 2), Waits.LABEL);
    double theirs = Jmh.secondary(turns.get(turns.size() - 1), Waits.LABEL);
    return new Fork(ours, theirs, theirs / ours, Double.NaN, Double.NaN);
  }

  /** Under contention a speed changes from turn to turn, so the figure is the mean. */
  private Fork ofSpeeds(List<IterationResult> turns) {
    if (threads == 1) {
      double bytes = Forks.median(side(turns, 0, Jmh::bytes));
      return Fork.alone(side(turns, 0, Jmh::speed), side(turns, 1, Jmh::speed), bytes);
    }
    double ours = meanTotal(turns, 0);
    double theirs = meanTotal(turns, 1);
    return new Fork(
        ours, theirs, ours / theirs, Double.NaN, Forks.median(side(turns, 0, Jmh::spread)));
  }

  private static double meanTotal(List<IterationResult> turns, int first) {
    return Arrays.stream(side(turns, first, Jmh::total)).average().orElseThrow();
  }

  private static double[] side(
      List<IterationResult> turns, int first, ToDoubleFunction<IterationResult> figure) {
    return IntStream.range(0, turns.size() / 2)
        .mapToDouble(pair -> figure.applyAsDouble(turns.get(2 * pair + first)))
        .toArray();
  }

  @Override
  public List<Ratio> ratios(Forks forks) {
    if (isOfWaits()) {
      return List.of(forks.ratio(name(), target, "ours " + forks.medians("us")));
    }
    String speeds = forks.medians("rounds a us");
    if (threads == 1) {
      return List.of(
          forks.ratio(name(), target, speeds),
          forks.allocatesNothing(lock + " allocates nothing, " + words));
    }
    String spread =
        String.format(
            Locale.ROOT, "; our slowest thread %.2f of the fastest", forks.median(Fork::spread));
    return List.of(forks.ratio(name(), target, speeds + spread));
  }
}
