package dev.lockstep.proofs.internal.smt;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Works out what is left to prove of a claim about the state after one task's step. It asks of each
 * term that is compared with that task whether it is the task. If so, most labels are known. If
 * not, the claim mostly is one that held before.
 */
public final class Residue {
  private static final int MAX_SPLITS = 3;

  /** What can be put for what, in one case. */
  private final Map<Term, Term> facts;

  private final Map<Term, Term> simplified = new HashMap<>();
  private final Map<Term, Residue> cases = new HashMap<>();
  private final Map<Term, Set<Term>> knownClauses = new HashMap<>();

  private Residue(Map<Term, Term> facts) {
    this.facts = facts;
  }

  /** Takes a closed formula that holds. The actors below are closed terms too. */
  public static Residue given(Term guard) {
    Map<Term, Term> facts = new HashMap<>();
    for (Term fact : Terms.conjuncts(guard)) {
      if (fact.is("=") && fact.body().isLiteral()) {
        facts.put(fact.arguments.get(0), fact.body());
      } else {
        facts.put(fact.is("not") ? fact.body() : fact, Terms.truth(!fact.is("not")));
      }
    }
    return new Residue(facts);
  }

  /**
   * Returns a formula whose truth, for all values of its free variables, makes {@code claim} true
   * wherever {@code known} and the guard are. The claim's outer variables become the same few free
   * ones, so that what Z3 learns of them serves for each clause.
   */
  public Term of(Term claim, Term known, List<Term> actors) {
    return Terms.and(
        Terms.conjuncts(claim).stream()
            .map(clause -> split(opened(clause), known, actors, MAX_SPLITS))
            .toList());
  }

  private static Term opened(Term clause) {
    return clause.form == Term.Form.FOR_ALL ? clause.body() : clause;
  }

  private Term split(Term clause, Term known, List<Term> actors, int splits) {
    Term rest = simplify(clause);
    if (rest.isLiteral()) {
      return rest;
    }
    if (knownClauses
        .computeIfAbsent(
            known,
            unused ->
                Terms.conjuncts(known).stream()
                    .map(each -> simplify(opened(each)))
                    .collect(Collectors.toSet()))
        .contains(rest)) {
      return Terms.TRUE;
    }
    Optional<Term> question =
        splits == 0
            ? Optional.empty()
            : comparisons(rest, actors).min(Comparator.comparingLong(each -> each.size));
    if (question.isEmpty()) {
      return rest;
    }
    Term same = question.get();
    Term ifSame = assuming(same).split(rest, known, actors, splits - 1);
    Term ifNot = assuming(Terms.not(same)).split(rest, known, actors, splits - 1);
    Term both = Terms.and(Terms.implies(same, ifSame), Terms.or(same, ifNot));
    return both.size < rest.size ? both : rest;
  }

  private static Stream<Term> comparisons(Term term, List<Term> actors) {
    if (term.form == Term.Form.FOR_ALL) {
      return comparisons(term.body(), actors)
          .filter(each -> Collections.disjoint(each.freeVariables(), term.variables()));
    }
    Stream<Term> inner = term.arguments.stream().flatMap(argument -> comparisons(argument, actors));
    return term.is("=") && actors.contains(term.body())
        ? Stream.concat(Stream.of(term), inner)
        : inner;
  }

  private Residue assuming(Term answer) {
    return cases.computeIfAbsent(
        answer,
        unused -> {
          Map<Term, Term> more = new HashMap<>(facts);
          if (answer.is("not")) {
            more.put(answer.body(), Terms.FALSE);
            more.put(
                Terms.equal(answer.body().body(), answer.body().arguments.get(0)), Terms.FALSE);
          } else {
            more.put(answer.arguments.get(0), answer.body());
          }
          return new Residue(more);
        });
  }

  private Term simplify(Term term) {
    Term known = simplified.get(term);
    if (known == null) {
      Term rebuilt =
          term.form == Term.Form.FOR_ALL
              ? simplifyUnder(term)
              : term.arguments.isEmpty()
                  ? term
                  : Terms.rebuilt(term, term.arguments.stream().map(this::simplify).toList());
      known = facts.getOrDefault(rebuilt, rebuilt);
      simplified.put(term, known);
    }
    return known;
  }

  /** A fact about a free variable is none about a bound one with the same name. */
  private Term simplifyUnder(Term quantifier) {
    Map<Term, Term> visible = new HashMap<>(facts);
    visible
        .keySet()
        .removeIf(term -> !Collections.disjoint(term.freeVariables(), quantifier.variables()));
    Term body =
        (visible.size() == facts.size() ? this : new Residue(visible)).simplify(quantifier.body());
    return Terms.forAll(quantifier.variables(), body);
  }
}
