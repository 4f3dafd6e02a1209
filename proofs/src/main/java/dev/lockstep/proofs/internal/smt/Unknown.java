package dev.lockstep.proofs.internal.smt;

import java.util.ArrayList;
import java.util.List;

/** A function or a constant that a script has to declare. */
public final class Unknown {
  final String name;
  final List<Sort> parameters;
  final Sort sort;

  /** What defines it. A script that mentions it asserts these. */
  final List<Term> axioms = new ArrayList<>();

  public Unknown(String name, List<Sort> parameters, Sort sort) {
    this.name = name;
    this.parameters = parameters;
    this.sort = sort;
  }

  public Term of(List<Term> arguments) {
    return new Term(Term.Form.UNKNOWN, name, sort, arguments, this);
  }
}
