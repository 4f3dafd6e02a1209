package dev.lockstep.bench.internal.locks;

import dev.lockstep.bench.internal.Ratio;
import java.util.List;
import org.openjdk.jmh.runner.RunnerException;

/** Something of ours against something else, to be measured in several JVMs. */
interface Match {
  Part part();

  String name();

  /**
   * Whether the two sides are single threads in one JVM, so that what slows one slows the other.
   */
  boolean sharesOneCore();

  /** Measures both sides once. */
  Fork fork(int millis) throws RunnerException;

  List<Ratio> ratios(Forks forks);
}
