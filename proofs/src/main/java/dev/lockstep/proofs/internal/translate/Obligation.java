package dev.lockstep.proofs.internal.translate;

import dev.lockstep.proofs.internal.smt.Term;
import dev.lockstep.proofs.internal.value.Value;
import dev.lockstep.tla.internal.syntax.Symbol;
import java.util.List;
import java.util.Map;

/**
 * Some things that have to follow from the same hypotheses.
 *
 * @param name an action's name, {@link #INITIALLY} or {@link #THEOREMS}
 * @param arguments what the action's {@code \E} has picked
 * @param goals by the name of a part of the invariant or of a theorem
 * @param before empty for the initial states
 * @param after empty for the theorems
 */
public record Obligation(
    String name,
    List<Value> arguments,
    Term hypotheses,
    Map<String, Term> goals,
    Map<Symbol, Value> before,
    Map<Symbol, Value> after) {
  public static final String INITIALLY = "Init";
  public static final String THEOREMS = "THEOREM";
}
