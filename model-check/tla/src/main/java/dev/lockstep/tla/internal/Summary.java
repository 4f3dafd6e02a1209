package dev.lockstep.tla.internal;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a report says of a model. The process that checks a model sends it, so that nobody else has
 * to parse a spec that holds.
 *
 * @param words the {@linkplain Evaluator#wordsFor words} for each of the checks' names, in order
 */
public record Summary(Evaluator.Checks checks, List<String> words) {
  public static Summary of(Evaluator evaluator) {
    Evaluator.Checks checks = evaluator.checks();
    return new Summary(checks, names(checks).stream().map(evaluator::wordsFor).toList());
  }

  private static List<String> names(Evaluator.Checks checks) {
    return Stream.of(checks.invariants(), checks.properties(), List.of(checks.specification()))
        .flatMap(List::stream)
        .filter(name -> !name.isEmpty())
        .toList();
  }

  /** Takes the name of an invariant, a property, or a specification with fairness. */
  public String wordsFor(String name) {
    return words.get(names(checks).indexOf(name));
  }

  public String line() {
    return Words.pack(
        Stream.of(
                List.of(checks.specification()),
                checks.invariants(),
                checks.properties(),
                checks.liveness(),
                checks.reductions(),
                checks.assumed(),
                checks.notChecked(),
                checks.weakened().stream().toList(),
                words)
            .map(Words::pack)
            .toList());
  }

  static Summary read(String line) {
    List<List<String>> parts = Words.unpack(line).stream().map(Words::unpack).toList();
    return new Summary(
        new Evaluator.Checks(
            parts.get(0).get(0),
            parts.get(1),
            parts.get(2),
            Set.copyOf(parts.get(3)),
            parts.get(4),
            parts.get(5),
            parts.get(6),
            parts.get(7).stream().findFirst()),
        parts.get(8));
  }
}
