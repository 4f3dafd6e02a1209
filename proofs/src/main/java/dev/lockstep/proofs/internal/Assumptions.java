package dev.lockstep.proofs.internal;

import static java.util.stream.Collectors.joining;

import dev.lockstep.proofs.internal.translate.Proof;
import dev.lockstep.proofs.internal.value.Cardinalities;
import dev.lockstep.tla.internal.SavedText;
import dev.lockstep.tla.internal.syntax.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Lists what a proof takes for granted. */
final class Assumptions {
  private static final String TYPES =
      "A constant that no ASSUME gives a type is a model value. An undefined expression has any value of its type, and a variable keeps such values outside its domain. A CASE takes the first arm that applies.";

  private Assumptions() {}

  static List<String> of(Proof proof, boolean countsSets) {
    List<String> all = new ArrayList<>();
    proof.syntax().assumptions().stream()
        .map(assumption -> textAt(assumption.place()))
        .distinct()
        .forEach(all::add);
    all.add(TYPES);
    if (countsSets) {
      all.add(Cardinalities.AXIOMS);
    }
    return all;
  }

  /** Returns the text from a line on, for as long as it is indented. */
  private static String textAt(Place place) {
    List<String> lines = SavedText.read(place.file()).lines().skip(place.line() - 1L).toList();
    String text =
        Stream.concat(
                lines.stream().limit(1),
                lines.stream()
                    .skip(1)
                    .takeWhile(line -> line.isBlank() || Character.isWhitespace(line.charAt(0))))
            .map(line -> line.replaceFirst("\\\\\\*.*", ""))
            .collect(joining(" "));
    return "ASSUME "
        + text.replaceFirst("^\\s*(ASSUME|ASSUMPTION|AXIOM)\\b", "")
            .strip()
            .replaceAll("\\s+", " ");
  }
}
