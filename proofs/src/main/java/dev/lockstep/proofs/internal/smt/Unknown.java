package dev.lockstep.proofs.internal.smt;

import java.util.List;

/** A function or a constant that a script has to declare. */
public final class Unknown {
  final String name;
  final List<Sort> parameters;
  final Sort sort;

  /** What defines it. A script that mentions it asserts these. */
  final List<Term> axioms;

  /** Keeps the list of axioms itself, which may grow later. */
  public Unknown(String name, List<Sort> parameters, Sort sort, List<Term> axioms) {
    this.axioms = axioms;
    this.name = name;
    this.parameters = parameters;
    this.sort = sort;
  }

  public Term of(List<Term> arguments) {
    return new Term(Term.Form.UNKNOWN, name, sort, arguments, this);
  }
}
