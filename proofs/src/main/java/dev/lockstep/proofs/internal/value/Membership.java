package dev.lockstep.proofs.internal.value;

import dev.lockstep.proofs.internal.smt.Term;
import dev.lockstep.proofs.internal.smt.Terms;

/**
 * A set of scalars, as a formula with a hole for the member. Unlike a {@link SetValue} it can be
 * compared, and used in any scope. Two equal ones are the same set wherever their other variables
 * agree.
 */
record Membership(Term hole, Term formula) {
  /** No quantifier binds the hole, and no term outside this record has it. */
  static Membership of(Term variable, Term formula) {
    Term hole = Terms.variable("member", variable.sort);
    return new Membership(hole, Terms.substitute(formula, variable, hole));
  }

  Term of(Term member) {
    return Terms.substitute(formula, hole, member);
  }

  boolean dependsOn(Term variable) {
    return formula.freeVariables().contains(variable);
  }
}
