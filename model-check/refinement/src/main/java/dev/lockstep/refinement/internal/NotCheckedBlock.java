package dev.lockstep.refinement.internal;

import dev.lockstep.refinement.Outcome;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Words what a run has left out. One search may cover what another leaves out, so an entry that is
 * not true of all says where it is.
 */
final class NotCheckedBlock {
  private static final int MAX_NAMED = 6;

  private final List<Search> searches;
  private final List<Search> bytecode;
  private final List<Search> specs;
  private final List<String> entries = new ArrayList<>();

  private NotCheckedBlock(List<Search> searches) {
    this.searches = searches;
    bytecode = Search.ofSort(Search.Sort.BYTECODE, searches);
    specs = Search.ofSort(Search.Sort.SPEC, searches);
  }

  static List<String> of(List<Search> searches) {
    NotCheckedBlock block = new NotCheckedBlock(searches);
    block.undecided();
    block.stopped();
    if (!block.bytecode.isEmpty()) {
      block.ofBytecode();
    }
    block.ofSpecs();
    for (Search.Sort sort : Search.Sort.values()) {
      block.stated(Search.ofSort(sort, searches));
    }
    return block.entries;
  }

  private void undecided() {
    Map<String, List<Search>> names =
        Search.byEntry(
            searches,
            search ->
                search.findings().stream()
                    .filter(finding -> finding.outcome() == Outcome.INCONCLUSIVE)
                    .map(Finding::name));
    if (!names.isEmpty()) {
      List<String> subjects =
          searches.stream()
              .filter(search -> names.values().stream().anyMatch(some -> some.contains(search)))
              .map(search -> search.bounds().subject())
              .distinct()
              .toList();
      entries.add(
          "Left undecided in "
              + Scope.atMost(MAX_NAMED, subjects, ", ")
              + ": "
              + Scope.atMost(MAX_NAMED, List.copyOf(names.keySet()), ", "));
    }
  }

  private void stopped() {
    if (searches.stream().flatMap(Search::decided).anyMatch(Finding::breaks)) {
      entries.add("Further faults: a search stops at a violation");
    }
  }

  private void ofBytecode() {
    List<Bounds> bounds = bytecode.stream().map(Search::bounds).toList();
    if (bounds.stream().allMatch(Bounds::isOneRun)) {
      entries.add("Any other run: other calls, another schedule, or more tasks");
    } else {
      int tasks = bounds.stream().mapToInt(Bounds::tasks).max().orElseThrow();
      entries.add(
          "The bytecode with more than "
              + Search.counted(tasks, "task")
              + Bounds.mostCalls(bounds).stream()
                  .mapToObj(most -> ", or more than " + Search.counted(most, "call") + " by a task")
                  .findAny()
                  .orElse("")
              + ", or with calls that no scenario made");
    }
    if (!bytecode.stream().allMatch(Search::isWeak)) {
      lacking(
          bytecode,
          Search::hasProgress,
          "Progress of the bytecode (liveness), such as freedom from starvation");
    }
    lacking(bytecode, Search::isWeak, "Weak memory, beyond the search for data races");
    if (bytecode.stream().anyMatch(Search::isWeak)) {
      entries.add(
          "Under weak memory: load buffering, progress (liveness), and refinement of an algorithm spec");
    }
  }

  private void ofSpecs() {
    if (!specs.isEmpty()) {
      entries.add("A spec with other constants than its model's, such as more tasks");
    }
    List<Search> all =
        Stream.concat(specs.stream(), Search.ofSort(Search.Sort.PROOF, searches).stream()).toList();
    if (!all.isEmpty() && bytecode.isEmpty()) {
      lacking(all, Search::hasProgress, "Progress (liveness)");
      entries.add("Any code: the results are about the spec alone");
    }
  }

  /** Adds the entry for the primitives of which no search has the feature. */
  private void lacking(List<Search> among, Predicate<Search> feature, String entry) {
    List<String> having = among.stream().filter(feature).map(Search::primitive).toList();
    Predicate<Search> lacks = search -> !having.contains(search.primitive());
    if (among.stream().anyMatch(lacks)) {
      entries.add(entry + Search.where(among, lacks));
    }
  }

  /** Short phrases that are true of the same searches share an entry. */
  private void stated(List<Search> among) {
    Map<String, List<String>> phrases = new LinkedHashMap<>();
    Search.byEntry(among, search -> search.bounds().notChecked().stream())
        .forEach(
            (entry, some) -> {
              String where = Search.where(among, some::contains);
              if (entry.endsWith(".")) {
                entries.add(entry.startsWith(Bounds.RUNGS) ? entry : entry + where);
              } else if (!Bounds.GENERAL_OMISSIONS.contains(entry)
                  || among.get(0).sort() != Search.Sort.BYTECODE) {
                phrases.computeIfAbsent(where, unused -> new ArrayList<>()).add(entry);
              }
            });
    phrases.forEach(
        (where, all) ->
            entries.add(
                (where.isEmpty() ? "" : "In" + where.substring(4, where.length() - 1) + ": ")
                    + String.join("; ", all)));
  }
}
