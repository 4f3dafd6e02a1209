package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.internal.Workers;
import dev.lockstep.explorer.internal.search.Watch;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One search of a graph, with what it has found or thrown, and the time that it took. */
final class Attempt<T> {
  private final String activity;
  private final Object lane;
  private final Function<Watch, T> search;
  private @Nullable T result;
  private @Nullable RuntimeException thrown;

  long nanos;

  /** Attempts with the same {@code lane} share something, and so run one after the other. */
  Attempt(String activity, Object lane, Function<Watch, T> search) {
    this.activity = activity;
    this.lane = lane;
    this.search = search;
  }

  /**
   * Runs the lanes side by side. Those that come last tend to take longest, so they begin first.
   */
  static void runAll(List<Attempt<?>> attempts, Control control) {
    Map<Object, List<Attempt<?>>> lanes = new LinkedHashMap<>();
    attempts.forEach(
        attempt -> lanes.computeIfAbsent(attempt.lane, unused -> new ArrayList<>()).add(attempt));
    List<Runnable> jobs = new ArrayList<>();
    lanes
        .values()
        .forEach(lane -> jobs.add(0, () -> lane.forEach(attempt -> attempt.run(control))));
    Workers.run(jobs);
  }

  private void run(Control control) {
    long start = System.nanoTime();
    try {
      control.begin(activity);
      result = search.apply(control.fork());
    } catch (RuntimeException e) {
      thrown = e;
    } finally {
      nanos = System.nanoTime() - start;
    }
  }

  /** Returns what it has found, or throws what it has thrown. */
  T result() {
    if (thrown != null) {
      throw thrown;
    }
    return Objects.requireNonNull(result);
  }
}
