package dev.lockstep.refinement.internal;

import static java.util.stream.Collectors.joining;

import dev.lockstep.refinement.Outcome;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;

/** Words what a run has checked: one entry for each primitive. Only decided properties count. */
final class CheckedBlock {
  /** More properties than these are given by their kinds. */
  private static final int MAX_NAMED = 16;

  private CheckedBlock() {}

  static List<String> of(List<Search> searches) {
    Collection<List<Search>> primitives =
        Search.grouped(
            searches.stream().filter(search -> search.decided().findAny().isPresent()).toList(),
            Search::primitive);
    List<String> entries = new ArrayList<>();
    for (List<Search> own : primitives) {
      List<String> parts =
          Search.grouped(own, search -> List.of(search.sort(), search.isWeak(), isWhole(search)))
              .stream()
              .map(CheckedBlock::extent)
              .toList();
      entries.add(own.get(0).primitive() + ": " + String.join("; ", parts));
    }
    List<Finding> decided = searches.stream().flatMap(Search::decided).toList();
    List<Finding> violated =
        decided.stream().filter(finding -> finding.outcome() == Outcome.VIOLATED).toList();
    List<String> broken = names(violated);
    List<Finding> held =
        decided.stream().filter(finding -> !broken.contains(finding.name())).toList();
    if (!held.isEmpty()) {
      entries.add(
          "Held, each where a result lists it: "
              + (names(held).size() > MAX_NAMED ? kinds(held) : String.join(", ", names(held))));
    }
    if (!broken.isEmpty()) {
      entries.add("Violated: " + Scope.atMost(MAX_NAMED, broken, ", "));
    }
    return entries;
  }

  private static List<String> names(List<Finding> findings) {
    return findings.stream().map(Finding::name).distinct().toList();
  }

  private static String kinds(List<Finding> findings) {
    return findings.stream()
        .map(finding -> finding.claim().kind())
        .distinct()
        .sorted()
        .map(
            kind ->
                switch (kind) {
                  case SPEC -> "the specs' safety properties";
                  case REFINEMENT -> "refinement of the algorithm spec";
                  case CONTRACT -> "the contract, with races and hangs";
                  case LIVENESS -> "progress";
                  case WITNESS -> "coverage";
                  case PROOF -> "theorems";
                })
        .collect(joining("; "));
  }

  /** A property holds only once the search has seen every state. */
  private static boolean isWhole(Search search) {
    return search.decided().anyMatch(finding -> finding.outcome() == Outcome.HOLDS);
  }

  private static String extent(List<Search> alike) {
    Search first = alike.get(0);
    String which =
        alike.size() == 1 && !first.bounds().subject().equals(first.primitive())
            ? first.sort().noun + " " + first.bounds().subject()
            : Search.counted(alike);
    String memory = first.isWeak() ? " under weak memory" : "";
    String until = isWhole(first) ? "" : ", up to a violation";
    return switch (first.sort()) {
      case COVERAGE -> "their coverage";
      case PROOF -> "the spec for any number of tasks, by " + which + until;
      case SPEC -> "the spec in " + which + size(alike, Stream.empty()) + until;
      case BYTECODE ->
          first.bounds().isOneRun()
              ? "one run of the bytecode in " + which + size(alike, Stream.empty()) + memory
              : (isWhole(first) ? "every interleaving of the bytecode in " : "the bytecode in ")
                  + which
                  + size(alike, calls(alike))
                  + memory
                  + until;
    };
  }

  private static String size(List<Search> alike, Stream<String> more) {
    IntSummaryStatistics tasks =
        alike.stream().mapToInt(search -> search.bounds().tasks()).summaryStatistics();
    if (tasks.getMin() < 1) {
      return "";
    }
    String range =
        (tasks.getMin() == tasks.getMax() ? "" : tasks.getMin() + " to ")
            + Search.counted(tasks.getMax(), "task");
    return Stream.concat(Stream.of(range), more).collect(joining(", ", " (", ")"));
  }

  private static Stream<String> calls(List<Search> alike) {
    long endless = alike.stream().filter(search -> search.bounds().isEndless()).count();
    if (endless > 0) {
      return Stream.of("endless calls" + (endless == alike.size() ? "" : " in " + endless));
    }
    return Bounds.mostCalls(alike.stream().map(Search::bounds).toList()).stream()
        .mapToObj(most -> "at most " + Search.counted(most, "call") + " each");
  }
}
