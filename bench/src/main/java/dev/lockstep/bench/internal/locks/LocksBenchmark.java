package dev.lockstep.bench.internal.locks;

import dev.lockstep.bench.internal.Ratio;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command: it picks the matches, runs their forks, and prints the ratios. */
@Command(name = "locks", description = "Time the locks beside the JDK's, with JMH.")
public final class LocksBenchmark implements Callable<Integer> {
  @Option(names = "--json", description = "Print only the ratios, as JSON.")
  boolean json;

  @Option(names = "--chart", paramLabel = "FILE.png", description = "Also draw the throughput.")
  @Nullable Path chart;

  @Option(
      names = "--millis",
      paramLabel = "N",
      description = "The length of a contended iteration; 100 if not given.")
  int millis = 100;

  @Option(
      names = "--forks",
      paramLabel = "N",
      description = "The JVMs for each ratio; 5 if not given.")
  int forks = 5;

  @Option(
      names = "--only",
      paramLabel = "PART",
      description =
          "Run just uncontended, mutex, rwsem, readers, crowded, others or lockdep; or locks, which is all but the last.")
  @Nullable Part only;

  @Option(
      names = "--match",
      paramLabel = "TEXT",
      description = "Run just the ratios whose names have this text, or one of several.")
  List<String> texts = new ArrayList<>();

  @Override
  public Integer call() throws RunnerException, IOException {
    List<Match> matches = Targets.all().stream().filter(this::isWanted).toList();
    String fault = faultOfUsage(matches);
    if (fault != null) {
      System.err.println("bench: " + fault);
      return 2;
    }
    Map<Match, Forks> measured = measure(matches);
    List<Ratio> ratios = new ArrayList<>();
    measured.forEach((match, results) -> ratios.addAll(match.ratios(results)));
    if (json) {
      System.out.println(Ratio.json(ratios));
    } else {
      ratios.forEach(ratio -> System.out.println(ratio.line()));
    }
    if (chart != null) {
      Chart.draw(measured, chart);
    }
    return 0;
  }

  private boolean isWanted(Match match) {
    return (only == null || only.includes(match.part()))
        && (texts.isEmpty() || texts.stream().anyMatch(match.name()::contains));
  }

  private @Nullable String faultOfUsage(List<Match> matches) {
    if (millis < 1) {
      return "--millis must be positive";
    }
    if (forks < Forks.FEWEST) {
      return "an interval needs " + Forks.FEWEST + " forks at least";
    }
    if (matches.isEmpty()) {
      return "no ratio has such a name";
    }
    if (chart != null && matches.stream().noneMatch(Chart::shows)) {
      return "--chart is of the locks' throughput, and none is to be measured";
    }
    Path folder = chart == null ? null : chart.toAbsolutePath().getParent();
    return folder == null || Files.isDirectory(folder) ? null : "there is no folder " + folder;
  }

  /**
   * A match's forks lie minutes apart, so that its interval covers the machine's moods too. As many
   * rounds again replace the forks that were disturbed.
   */
  private Map<Match, Forks> measure(List<Match> matches) throws RunnerException {
    Map<Match, Forks> measured = new LinkedHashMap<>();
    for (int round = 1; round <= 2 * forks; round++) {
      for (Match match : matches) {
        Forks results = measured.computeIfAbsent(match, unused -> new Forks(new ArrayList<>()));
        if (round <= forks || (match.sharesOneCore() && results.dropDisturbed())) {
          String which = round <= forks ? "fork " + round + " of " + forks : "fork again";
          System.err.println(which + ": " + match.name());
          results.all().add(match.fork(millis));
        }
      }
    }
    return measured;
  }
}
