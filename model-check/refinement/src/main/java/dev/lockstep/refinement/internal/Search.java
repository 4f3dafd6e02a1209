package dev.lockstep.refinement.internal;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import dev.lockstep.refinement.Outcome;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The findings of one scenario, model or proof, as {@link Scope} sees them.
 *
 * @param primitive what the scenario belongs to
 */
public record Search(String primitive, List<Finding> findings) {
  /** What was searched. */
  enum Sort {
    BYTECODE("scenario"),
    SPEC("model"),
    PROOF("proof"),
    /** No search of its own: what the scenarios have reached together. */
    COVERAGE("sum");

    final String noun;

    Sort(String noun) {
      this.noun = noun;
    }
  }

  Bounds bounds() {
    return findings.get(0).bounds();
  }

  Sort sort() {
    if (bounds().subject().equals(Reach.SUBJECT)) {
      return Sort.COVERAGE;
    }
    return bounds().engine().equals("tlc")
        ? Sort.SPEC
        : bounds().isProof() ? Sort.PROOF : Sort.BYTECODE;
  }

  boolean isWeak() {
    return bounds().semantics().isWeak();
  }

  /** Returns the findings that hold or are violated. */
  Stream<Finding> decided() {
    return findings.stream().filter(finding -> finding.outcome() != Outcome.INCONCLUSIVE);
  }

  boolean hasProgress() {
    return findings.stream().anyMatch(finding -> finding.claim().kind() == Kind.LIVENESS);
  }

  static List<Search> ofSort(Sort sort, List<Search> searches) {
    return searches.stream().filter(search -> search.sort() == sort).toList();
  }

  /** Groups in the order of first appearance. */
  static Collection<List<Search>> grouped(List<Search> searches, Function<Search, Object> key) {
    return searches.stream().collect(groupingBy(key, LinkedHashMap::new, toList())).values();
  }

  /** Returns each entry that some search has, with those that have it. */
  static Map<String, List<Search>> byEntry(
      List<Search> searches, Function<Search, Stream<String>> entries) {
    Map<String, List<Search>> having = new LinkedHashMap<>();
    for (Search search : searches) {
      entries
          .apply(search)
          .distinct()
          .forEach(entry -> having.computeIfAbsent(entry, unused -> new ArrayList<>()).add(search));
    }
    return having;
  }

  /** Says in brackets which of {@code all} pass the test, unless each does. */
  static String where(List<Search> all, Predicate<Search> test) {
    if (all.stream().allMatch(test)) {
      return "";
    }
    Collection<List<Search>> primitives = grouped(all, Search::primitive);
    return primitives.stream()
        .filter(own -> own.stream().anyMatch(test))
        .map(
            own -> {
              List<Search> some = own.stream().filter(test).toList();
              String name = own.get(0).primitive();
              if (some.size() == own.size()) {
                return name;
              }
              return (some.size() == 1 ? some.get(0).bounds().subject() : counted(some))
                  + (primitives.size() > 1 ? " of " + name : "");
            })
        .collect(joining(", ", " (in ", ")"));
  }

  /** As in "3 scenarios", for searches of one sort. */
  static String counted(List<Search> searches) {
    return counted(searches.size(), searches.get(0).sort().noun);
  }

  static String counted(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
