package dev.lockstep.bench.internal;

import dev.lockstep.jpf.internal.JpfEngine;
import dev.lockstep.jpf.internal.JpfHome;
import dev.lockstep.suite.internal.Specs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "checker",
    description =
        "Measure the checker: against a release and JPF, with and without reduction, and on large graphs.")
final class CheckerBenchmark implements Callable<Integer> {
  /** Each primitive's part is its race against JPF. */
  enum Part {
    CHECK,
    JDK,
    STATES,
    FIVE,
    QSPINLOCK,
    OSQ,
    MUTEX,
    RWSEM,
    RT_MUTEX,
    FUTEX,
    PROGRAMS,
    CORES,
    MEMORY,
    LARGE
  }

  private static final List<Load> PRIMITIVES =
      List.of(Load.QSPINLOCK, Load.OSQ, Load.MUTEX, Load.RWSEM, Load.RT_MUTEX, Load.FUTEX);
  private static final List<Load> OF_FOUR =
      List.of(
          Load.QSPINLOCK,
          Load.OSQ,
          Load.MUTEX_OF_FOUR,
          Load.RWSEM,
          Load.RT_MUTEX,
          Load.FUTEX_OF_FOUR);
  private static final int REPEATS = 3;
  private static final int MANY_STATES = 50_000_000;
  private static final long HEAP_GIB = 16;
  private static final double BYTES_A_STATE = 100;

  @Parameters(
      paramLabel = "PART",
      description = "Any of ${COMPLETION-CANDIDATES}; all if none is named.")
  List<Part> parts = new ArrayList<>();

  @Option(names = "--json", description = "Print the ratios as JSON.")
  boolean json;

  @Option(names = "--jpf-home", paramLabel = "DIR", description = "A build of jpf-core.")
  @Nullable Path jpfHome;

  @Option(
      names = "--released",
      paramLabel = "DIR",
      description = "A checkout of the release that the part CHECK runs against.")
  @Nullable Path released;

  private final List<Ratio> ratios = new ArrayList<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    Set<Part> chosen = parts.isEmpty() ? EnumSet.allOf(Part.class) : EnumSet.copyOf(parts);
    if (released == null && parts.contains(Part.CHECK)) {
      System.err.println("bench: the part check needs --released DIR");
      return 2;
    }
    for (Part part : chosen) {
      switch (part) {
        case CHECK -> check();
        case JDK -> jdk();
        case STATES -> states();
        case FIVE -> five();
        case PROGRAMS -> programs();
        case CORES -> cores();
        case MEMORY -> memory();
        case LARGE -> large();
        default -> race(Load.valueOf(part.name()));
      }
    }
    if (json) {
      System.out.println(Ratio.json(ratios));
    }
    return 0;
  }

  private void check() throws IOException, InterruptedException {
    if (released == null) {
      System.err.println("bench: the part check is left out, for want of --released DIR");
      return;
    }
    Launch before = Launch.of(released, List.of("check")).requireHolds();
    List<String> same = new ArrayList<>(List.of("check"));
    before.checks().findValuesAsText("primitive").stream().distinct().forEach(same::add);
    Launch now = Launch.of(Specs.home(), same).requireHolds();
    report(
        "check of all primitives: against the release",
        before.seconds() / now.seconds(),
        3,
        "%,d checks in %.0f s, and %,d in %.0f s",
        now.checks().size(),
        now.seconds(),
        before.checks().size(),
        before.seconds());
  }

  private void jdk() throws IOException, InterruptedException {
    for (Class<?> lock : List.of(ReentrantLock.class, ReentrantReadWriteLock.class)) {
      double seconds =
          Launch.of(Specs.home(), List.of("check", "--lock", lock.getName()))
              .requireHolds()
              .seconds();
      report(
          lock.getSimpleName() + ": 60 s against the whole ladder",
          60 / seconds,
          1,
          "%.0f s",
          seconds);
    }
  }

  private void states() throws IOException, InterruptedException {
    for (Load load : OF_FOUR) {
      Measurement reduced = Trial.of(load).fork(List.of()).requireDecided();
      Measurement whole =
          Trial.of(load).withoutReduction().fork(List.of(), "-Xmx" + HEAP_GIB + "g");
      reduced.requireSameOutcomesAs(whole);
      report(
          load.word() + ": states at 4 tasks, without reduction against with",
          (double) whole.states() / reduced.states(),
          10,
          "%,d in %.0f s, and %,d in %.0f s",
          whole.states(),
          whole.seconds(),
          reduced.states(),
          reduced.seconds());
    }
  }

  /** A run that fills its heap has missed the target, however soon it does. */
  private void five() throws IOException, InterruptedException {
    for (Load load : List.of(Load.QSPINLOCK_OF_FIVE, Load.OSQ_OF_FIVE, Load.MUTEX_OF_FIVE)) {
      Measurement run = Trial.of(load).fork(List.of(), "-Xmx" + HEAP_GIB + "g");
      report(
          load.word() + ": 10 minutes against 5 tasks in 16 GiB",
          run.holds() ? 600 / run.seconds() : 0,
          1,
          "%,d states in %.0f s%s",
          run.states(),
          run.seconds(),
          run.holds() ? "" : ", and then " + run.verdicts().get(0));
    }
  }

  private void race(Load load) throws IOException, InterruptedException {
    JpfHome home = JpfHome.find(jpfHome);
    // One that is of no use is refused before anything is measured.
    JpfEngine.of(home);
    Measurement embedded = median(Trial.of(load));
    Measurement jpf = Trial.of(load).onJpf(home).fork(List.of()).requireDecided();
    embedded.requireSameOutcomesAs(jpf);
    report(
        load.word() + ": embedded against JPF",
        jpf.seconds() / embedded.seconds(),
        100,
        "%,d states in %.1f s, and %,d in %.1f s",
        embedded.states(),
        embedded.seconds(),
        jpf.states(),
        jpf.seconds());
  }

  private void programs() throws IOException, InterruptedException {
    JpfHome home = JpfHome.find(jpfHome);
    JpfEngine.of(home);
    for (ProgramRace program : ProgramRace.ALL) {
      ProgramRace.Times times = program.run(home);
      report(
          program.name() + ": --program against JPF",
          times.jpfSeconds() / times.seconds(),
          10,
          "%,d states in %.1f s, and %,d in %.1f s",
          times.states(),
          times.seconds(),
          times.jpfStates(),
          times.jpfSeconds());
    }
  }

  private void cores() throws IOException, InterruptedException {
    Trial starving = Trial.of(Load.STARVING);
    starving.fork(Cores.confinedTo(1)).requireSameAs(starving.fork(Cores.confinedTo(2)));
    for (Load load : PRIMITIVES) {
      Measurement one = Trial.of(load).fork(Cores.confinedTo(1)).requireDecided();
      Measurement two = Trial.of(load).fork(Cores.confinedTo(2));
      one.requireSameAs(two);
      report(
          load.word() + ": two cores against one",
          one.seconds() / two.seconds(),
          1.5,
          "%.1f s and %.1f s",
          two.seconds(),
          one.seconds());
    }
  }

  private void memory() throws IOException, InterruptedException {
    for (Load load : PRIMITIVES) {
      Measurement weighed = Trial.of(load).weighing().fork(List.of()).requireDecided();
      reportBytes(load.word(), weighed.liveBytes(), weighed.states());
    }
  }

  private void large() throws IOException, InterruptedException {
    Measurement few = large(Trial.of(Load.LARGE).withoutReduction().upTo(MANY_STATES / 10));
    Measurement many = large(Trial.of(Load.LARGE).withoutReduction().upTo(MANY_STATES));
    Measurement weighed =
        large(Trial.of(Load.LARGE).withoutReduction().upTo(MANY_STATES).weighing());
    reportBytes("50M states", weighed.liveBytes(), MANY_STATES);
    double gib = weighed.liveBytes() / (double) (1L << 30);
    report("50M states: 16 GiB against the heap used", HEAP_GIB / gib, 1, "%.1f GiB", gib);
    report(
        "50M states: speed against 5M",
        10 * few.seconds() / many.seconds(),
        1 / 1.5,
        "%.1f s and %.1f s",
        many.seconds(),
        few.seconds());
  }

  private void reportBytes(String subject, long bytes, long states) {
    double each = (double) bytes / states;
    report(subject + ": 100 bytes against a state's", BYTES_A_STATE / each, 1, "%.0f bytes", each);
  }

  /** Nothing but the limit on states may end the run. */
  private static Measurement large(Trial trial) throws IOException, InterruptedException {
    Measurement measured = trial.fork(List.of(), "-Xmx" + HEAP_GIB + "g");
    if (!measured.verdicts().stream()
        .allMatch(verdict -> verdict.endsWith("more than " + trial.maxStates() + " states"))) {
      throw new IllegalStateException("a large run ended early: " + measured.verdicts());
    }
    return measured;
  }

  private static Measurement median(Trial trial) throws IOException, InterruptedException {
    List<Measurement> runs = new ArrayList<>();
    for (int i = 0; i < REPEATS; i++) {
      runs.add(trial.fork(List.of()).requireDecided());
    }
    runs.sort(Comparator.comparingDouble(Measurement::seconds));
    return runs.get(REPEATS / 2);
  }

  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are no dependency.
  private void report(String name, double value, double target, String detail, Object... figures) {
    Ratio ratio =
        new Ratio(
            name,
            Math.round(100 * value) / 100.0,
            target,
            String.format(Locale.ROOT, detail, figures));
    ratios.add(ratio);
    (json ? System.err : System.out).println(ratio.line());
  }
}
