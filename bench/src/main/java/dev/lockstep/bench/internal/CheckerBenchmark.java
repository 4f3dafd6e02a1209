package dev.lockstep.bench.internal;

import dev.lockstep.jpf.internal.JpfEngine;
import dev.lockstep.jpf.internal.JpfHome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "checker",
    description =
        "Time the embedded engine against JPF, on one and two cores, and on a large graph.")
final class CheckerBenchmark implements Callable<Integer> {
  /** Each primitive's part is its race against JPF. */
  enum Part {
    QSPINLOCK,
    OSQ,
    MUTEX,
    RWSEM,
    RT_MUTEX,
    FUTEX,
    CORES,
    MEMORY
  }

  private static final List<Load> PRIMITIVES =
      List.of(Load.QSPINLOCK, Load.OSQ, Load.MUTEX, Load.RWSEM, Load.RT_MUTEX, Load.FUTEX);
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

  private final List<Ratio> ratios = new ArrayList<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    Set<Part> chosen = parts.isEmpty() ? EnumSet.allOf(Part.class) : EnumSet.copyOf(parts);
    for (Part part : chosen) {
      switch (part) {
        case CORES -> cores();
        case MEMORY -> memory();
        default -> race(Load.valueOf(part.name()));
      }
    }
    if (json) {
      System.out.println(Ratio.json(ratios));
    }
    return 0;
  }

  private void race(Load load) throws IOException, InterruptedException {
    JpfHome home = JpfHome.find(jpfHome);
    // One that is of no use is refused before anything is measured.
    JpfEngine.of(home);
    Measurement embedded = median(Trial.of(load));
    Measurement jpf = Trial.of(load).onJpf(home).fork(List.of()).requireDecided();
    embedded.requireSameAs(jpf);
    report(
        load.word() + ": embedded against JPF",
        jpf.seconds() / embedded.seconds(),
        20,
        "%,d states: %.1f s and %.1f s",
        jpf.states(),
        embedded.seconds(),
        jpf.seconds());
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
    Measurement few = large(Trial.of(Load.LARGE).upTo(MANY_STATES / 10));
    Measurement many = large(Trial.of(Load.LARGE).upTo(MANY_STATES));
    Measurement weighed = large(Trial.of(Load.LARGE).upTo(MANY_STATES).weighing());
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
