package dev.lockstep.bench.internal.locks;

import dev.lockstep.bench.internal.Ratio;
import java.util.List;
import org.openjdk.jmh.results.IterationResult;
import org.openjdk.jmh.runner.RunnerException;

/**
 * Two settings of {@link LockdepLoads}, one after the other. They cannot share a JVM, since the
 * agent would watch the peer's locks too.
 *
 * @param countsBytes whether to report what our side allocates
 */
record LockdepRace(String name, Setting ours, Setting theirs, boolean countsBytes)
    implements Match {
  private static final int FEW = 1000;

  record Setting(String detector, int classes, boolean twoWays) {}

  static List<LockdepRace> all() {
    Setting plain = new Setting("lockdep", FEW, false);
    return List.of(
        new LockdepRace(
            "lockdep / CycleDetectingLockFactory, two nested locks",
            plain,
            new Setting("Guava", FEW, false),
            true),
        new LockdepRace(
            "lockdep / CycleDetectingLockFactory, locks used in two ways",
            new Setting("lockdep", FEW, true),
            new Setting("Guava", FEW, true),
            false),
        new LockdepRace(
            "lockdep with 10,000 classes / with 1,000",
            new Setting("lockdep", 10 * FEW, false),
            plain,
            false));
  }

  @Override
  public Part part() {
    return Part.LOCKDEP;
  }

  @Override
  public boolean sharesOneCore() {
    return false;
  }

  @Override
  public Fork fork(int millis) throws RunnerException {
    List<IterationResult> first = run(ours, millis);
    double bytes = Forks.median(first.stream().mapToDouble(Jmh::bytes).toArray());
    return Fork.alone(speeds(first), speeds(run(theirs, millis)), bytes);
  }

  private static double[] speeds(List<IterationResult> iterations) {
    return iterations.stream().mapToDouble(Jmh::speed).toArray();
  }

  private static List<IterationResult> run(Setting setting, int millis) throws RunnerException {
    return Jmh.run(
        Jmh.options("nested", 1, 2 * millis)
            .param("name", setting.detector)
            .param("classes", String.valueOf(setting.classes))
            .param("twoWays", String.valueOf(setting.twoWays)));
  }

  @Override
  public List<Ratio> ratios(Forks forks) {
    Ratio speed = forks.ratio(name, 1, forks.medians("rounds a us"));
    return countsBytes
        ? List.of(speed, forks.allocatesNothing("lockdep allocates nothing, with a warm cache"))
        : List.of(speed);
  }
}
