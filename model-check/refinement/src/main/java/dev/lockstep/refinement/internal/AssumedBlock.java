package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.internal.search.Fairness;
import dev.lockstep.refinement.internal.property.Progress;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Words what a run has assumed. The verdict rests on whatever any of its searches assumes. */
final class AssumedBlock {
  /** More of a spec's own statements than these are left to the results that quote them. */
  private static final int MAX_QUOTED = 3;

  private AssumedBlock() {}

  static List<String> of(List<Search> searches) {
    List<Search> bytecode = Search.ofSort(Search.Sort.BYTECODE, searches);
    List<Search> specs = Search.ofSort(Search.Sort.SPEC, searches);
    List<String> entries = new ArrayList<>();
    memory(searches, bytecode, entries);
    List<String> machines = all(bytecode, bounds -> bounds.machine().stream().toList());
    if (!machines.isEmpty()) {
      entries.add(
          "Where a result says so, the tasks share a machine: " + String.join("; ", machines));
    }
    fairness(bytecode, specs, entries);
    List<String> standIns = all(searches, Bounds::standIns);
    if (!standIns.isEmpty()) {
      entries.add(
          "A class that is stood in for behaves as its model does: " + String.join(", ", standIns));
    }
    List<String> reductions = new ArrayList<>(all(bytecode, Bounds::reductions));
    all(specs, Bounds::reductions)
        .forEach(each -> reductions.add(each.matches("[A-Z_]+") ? "a model's " + each : each));
    if (!reductions.isEmpty()) {
      entries.add("No fault is hidden by: " + String.join("; ", reductions));
    }
    if (!specs.isEmpty()) {
      entries.add("No two states of a spec share a fingerprint in TLC");
    }
    List<String> stated = all(searches, Bounds::assumed);
    List<String> quoted = stated.stream().filter(Bounds::isQuoted).toList();
    if (quoted.size() > MAX_QUOTED) {
      entries.add("The specs' " + quoted.size() + " ASSUME statements, which the results quote");
    }
    stated.stream()
        .filter(entry -> quoted.size() <= MAX_QUOTED || !quoted.contains(entry))
        .forEach(entries::add);
    return entries;
  }

  private static List<String> all(List<Search> searches, Function<Bounds, List<String>> part) {
    return searches.stream()
        .flatMap(search -> search.findings().stream())
        .flatMap(finding -> part.apply(finding.bounds()).stream())
        .distinct()
        .toList();
  }

  private static void memory(List<Search> all, List<Search> bytecode, List<String> entries) {
    boolean weak = bytecode.stream().anyMatch(Search::isWeak);
    if (bytecode.stream().anyMatch(search -> !search.isWeak())) {
      entries.add(
          "Sequential consistency"
              + (weak ? ", but for the scenarios under weak memory" : "")
              + ": each read sees the latest write");
    } else if (bytecode.size() < all.size()) {
      entries.add("Each action of a spec is atomic, and sees the latest state");
    }
    if (weak) {
      entries.add("Java's access modes are no weaker than in Lockstep's model of weak memory");
    }
  }

  private static void fairness(List<Search> bytecode, List<Search> specs, List<String> entries) {
    List<String> ofBytecode = fairnessOf(bytecode);
    if (!ofBytecode.isEmpty()) {
      List<String> shared =
          ofBytecode.stream().filter(stated -> stated.startsWith(Progress.SHARED)).toList();
      if (shared.size() < ofBytecode.size()) {
        entries.add(
            "For progress, each task has a CPU"
                + (shared.isEmpty() ? "" : " unless a result names a machine")
                + ": one that can always move does move");
      }
      if (!shared.isEmpty()) {
        entries.add("For progress on a machine: " + Progress.SHARED);
      }
      List<String> more =
          Stream.of(Fairness.values())
              .map(fairness -> fairness.words)
              .filter(words -> ofBytecode.stream().anyMatch(stated -> stated.contains(words)))
              .toList();
      if (!more.isEmpty()) {
        entries.add("For progress, where a result says so: " + String.join(" ", more));
      }
    }
    List<String> ofSpecs = fairnessOf(specs);
    if (!ofSpecs.isEmpty()) {
      entries.add(
          "For a spec's progress, its own fairness"
              + (ofSpecs.size() == 1 ? ": " + ofSpecs.get(0) : ", which each result states"));
    }
  }

  private static List<String> fairnessOf(List<Search> searches) {
    return searches.stream()
        .flatMap(search -> search.findings().stream())
        .map(Finding::claim)
        .filter(claim -> claim.kind() == Kind.LIVENESS)
        .map(Claim::fairness)
        .distinct()
        .toList();
  }
}
