package dev.lockstep.bench.internal.locks;

import java.util.Collection;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.infra.IterationParams;
import org.openjdk.jmh.profile.InternalProfiler;
import org.openjdk.jmh.results.AggregationPolicy;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.results.ScalarResult;
import org.openjdk.jmh.runner.IterationType;
import org.openjdk.jmh.util.SampleBuffer;

/**
 * Reports, after each iteration, the 99.99th percentile of all waits that its side has had so far.
 * JMH's own sampling will not do: each thread picks its rate, so a starved one counts for more.
 */
public final class Waits implements InternalProfiler {
  static final String LABEL = "wait";

  private static final List<OfThread> THREADS = new CopyOnWriteArrayList<>();

  private final SampleBuffer[] sides = {new SampleBuffer(), new SampleBuffer()};
  private int iterations;

  /** One thread's waits in the current iteration, in nanoseconds. */
  @State(Scope.Thread)
  public static class OfThread {
    private SampleBuffer waits = new SampleBuffer();

    @Setup
    public void enrol() {
      THREADS.add(this);
    }

    void add(long nanos) {
      waits.add(nanos);
    }
  }

  @Override
  public String getDescription() {
    return "The tail of the waits for a lock";
  }

  @Override
  public void beforeIteration(BenchmarkParams benchmark, IterationParams iteration) {
    THREADS.forEach(thread -> thread.waits = new SampleBuffer());
  }

  @Override
  public Collection<ScalarResult> afterIteration(
      BenchmarkParams benchmark, IterationParams iteration, IterationResult result) {
    SampleBuffer side = sides[iterations++ % sides.length];
    if (iteration.getType() == IterationType.WARMUP) {
      return List.of();
    }
    THREADS.forEach(thread -> side.addAll(thread.waits));
    double micros = side.getStatistics(1e-3).getPercentile(99.99);
    return List.of(new ScalarResult(LABEL, micros, "us", AggregationPolicy.MAX));
  }
}
