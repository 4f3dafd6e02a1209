package dev.lockstep.proofs.internal;

import dev.lockstep.proofs.internal.translate.Encoding;
import dev.lockstep.proofs.internal.translate.Proof;
import dev.lockstep.proofs.internal.value.Cardinalities;
import java.util.ArrayList;
import java.util.List;

/** Lists what a proof takes for granted. */
final class Assumptions {
  private Assumptions() {}

  static List<String> of(Proof proof, Encoding encoding, boolean countsSets) {
    List<String> all = new ArrayList<>();
    proof.syntax().assumptions().stream()
        .map(assumption -> "ASSUME " + assumption.text())
        .distinct()
        .forEach(all::add);
    if (!encoding.modelValues().isEmpty()) {
      all.add(
          "These are model values, so none of them is a record: "
              + String.join(", ", encoding.modelValues())
              + ".");
    }
    if (countsSets) {
      all.add(Cardinalities.AXIOMS);
    }
    return all;
  }
}
