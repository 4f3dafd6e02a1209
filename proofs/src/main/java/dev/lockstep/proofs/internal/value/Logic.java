package dev.lockstep.proofs.internal.value;

import dev.lockstep.proofs.internal.smt.OutsideFragmentException;
import dev.lockstep.proofs.internal.smt.Sort;
import dev.lockstep.proofs.internal.smt.Term;
import dev.lockstep.proofs.internal.smt.Terms;
import dev.lockstep.proofs.internal.smt.Unknown;
import java.util.ArrayList;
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
 *
 * <p>Every variable is made here, and is named by the number of those around it. So none can
 * capture another, and a formula reads the same before and after a step. That holds as long as a
 * value is used only within the scope in which it was made. What has to outlive its scope is kept
 * as a {@link Membership}.
 */
public final class Logic {
  private static final int MAX_STEPS = 5_000_000;

  /**
   * The number of tasks, or nothing for any number. With a number, every quantifier is written out.
   */
  public final OptionalInt size;

  private final Map<String, Unknown> unknowns = new HashMap<>();

  /** By the fresh name whose unknowns they define. */
  private final Map<String, List<Term>> axioms = new HashMap<>();

  private final Set<String> names = new HashSet<>();
  private List<Term> bound = List.of();
  private int count;
  private int steps;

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
                  names.add(symbol) ? symbol : symbol + "!" + count++,
                  parameters,
                  sort,
                  axiomsOf(name));
            })
        .of(name.arguments());
  }

  private List<Term> axiomsOf(Name name) {
    return axioms.computeIfAbsent(name.root(), unused -> new ArrayList<>());
  }

  /**
   * Says what the unknowns of a fresh name stand for. Some values of them have to satisfy the
   * formula, whatever the values of all else, and even where the expression is undefined. There two
   * ways to ask a set for its members may disagree, so a formula has to keep to one of them.
   */
  void define(Name name, Term formula) {
    axiomsOf(name).add(closed(formula));
  }

  public Term forAll(Sort sort, Function<Term, Term> body) {
    Term variable = nextVariable(sort);
    return Terms.forAll(variable, binding(variable, body));
  }

  /** Returns the test for the members of a set of scalars, as a formula. */
  Membership membership(Sort sort, Function<Value, Term> test) {
    Term variable = nextVariable(sort);
    return Membership.of(
        variable, binding(variable, member -> test.apply(new Value.Scalar(member))));
  }

  private Term nextVariable(Sort sort) {
    return Terms.variable("x" + bound.size() + sort.name().replaceAll("\\W|[a-z]", ""), sort);
  }

  private Term binding(Term variable, Function<Term, Term> body) {
    return within(
        Stream.concat(bound.stream(), Stream.of(variable)).toList(), () -> body.apply(variable));
  }

  /** Returns a new name for something that depends on a set alone. */
  Name freshFor(String hint, Membership set) {
    return new Name(fresh(hint).path(), bound.stream().filter(set::dependsOn).toList());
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
  Term closed(Term formula) {
    Term result = Terms.forAll(bound, formula);
    if (!result.freeVariables().isEmpty()) {
      throw new IllegalStateException(result.freeVariables() + " is used outside its scope");
    }
    return result;
  }

  /** Counts a piece of work. A few lines of TLA+ can ask for any amount. */
  public void step() {
    if (++steps > MAX_STEPS) {
      throw new OutsideFragmentException(
          "a formula that takes more than " + MAX_STEPS + " steps to translate");
    }
  }

  /** Begins the count of {@link #step} anew. */
  public void resetSteps() {
    steps = 0;
  }
}
