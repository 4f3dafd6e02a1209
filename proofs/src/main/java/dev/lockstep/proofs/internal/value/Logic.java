package dev.lockstep.proofs.internal.value;

import dev.lockstep.proofs.internal.smt.Sort;
import dev.lockstep.proofs.internal.smt.Term;
import dev.lockstep.proofs.internal.smt.Terms;
import dev.lockstep.proofs.internal.smt.Unknown;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Makes unknowns and quantifiers, and knows which variables are bound at the moment. It is for one
 * thread.
 */
public final class Logic {
  /**
   * The number of tasks, or nothing for any number. With a number, every quantifier is written out.
   */
  public final OptionalInt size;

  private final Map<String, Unknown> unknowns = new HashMap<>();
  private final Set<String> names = new HashSet<>();
  private List<Term> bound = List.of();
  private int count;

  public Logic(OptionalInt size) {
    this.size = size;
  }

  /**
   * Returns a name that is new. What it stands for may depend on every variable that is bound now.
   */
  public Name fresh(String hint) {
    return new Name(hint + "!" + count++, bound);
  }

  public Term unknown(Name name, Sort sort) {
    List<Sort> parameters = name.arguments().stream().map(argument -> argument.sort).toList();
    return unknowns
        .computeIfAbsent(
            name.path() + parameters + sort,
            unused -> {
              String symbol = "$" + name.path().replaceAll("[^\\w.!]", "_");
              return new Unknown(
                  names.add(symbol) ? symbol : symbol + "!" + count++, parameters, sort);
            })
        .of(name.arguments());
  }

  public Term forAll(Sort sort, Function<Term, Term> body) {
    Term variable =
        Terms.variable("x" + bound.size() + sort.name().replaceAll("\\W|[a-z]", ""), sort);
    return Terms.forAll(
        variable,
        within(
            Stream.concat(bound.stream(), Stream.of(variable)).toList(),
            () -> body.apply(variable)));
  }

  /** Returns the variables that are bound now, for {@link #within}. */
  public List<Term> scope() {
    return bound;
  }

  public <T> T within(List<Term> scope, Supplier<T> work) {
    List<Term> outer = bound;
    bound = scope;
    try {
      return work.get();
    } finally {
      bound = outer;
    }
  }

  /** Returns a formula for all values of the variables that are bound now. */
  public Term closed(Term formula) {
    Term result = formula;
    for (int i = bound.size() - 1; i >= 0; i--) {
      result = Terms.forAll(bound.get(i), result);
    }
    return result;
  }
}
