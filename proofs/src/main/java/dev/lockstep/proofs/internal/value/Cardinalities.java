package dev.lockstep.proofs.internal.value;

import dev.lockstep.proofs.internal.smt.OutsideFragmentException;
import dev.lockstep.proofs.internal.smt.Script;
import dev.lockstep.proofs.internal.smt.Sort;
import dev.lockstep.proofs.internal.smt.Term;
import dev.lockstep.proofs.internal.smt.Terms;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The size of a set is an unknown, which axioms relate to the size of each other set in a query.
 */
public final class Cardinalities {
  /** The axioms in words. */
  public static final String AXIOMS =
      "Of two finite sets S and T: if S is larger, it has a member that T lacks; if it is larger by two, it has two; "
          + "and if it is no larger but has such a member, then T has one that S lacks. The empty set has size 0, and a set with two members has more than 1.";

  /** The scope has the variables that the set depends on, and is empty if there are none. */
  private record Counted(Term size, SetValue set, List<Term> scope) {}

  private final Algebra algebra;
  private final Logic logic;

  private final Map<Membership, Counted> counted = new LinkedHashMap<>();

  private final Map<List<Term>, Term> axioms = new HashMap<>();

  Cardinalities(Algebra algebra) {
    this.algebra = algebra;
    logic = algebra.logic;
  }

  public Term of(SetValue set) {
    Optional<List<Value>> candidates = set.candidates().get();
    if (!algebra.sets.sortOf(set).equals(Optional.of(Sort.MODEL_VALUE))) {
      return count(
          candidates.orElseThrow(
              () ->
                  new OutsideFragmentException(
                      "Cardinality of a set whose members are not model values, and are not listed")),
          set);
    }
    Membership membership = logic.membership(Sort.MODEL_VALUE, set::has);
    Counted known = counted.get(membership);
    if (known == null) {
      Name name = logic.freshFor("size", membership);
      Term size = logic.unknown(name, Sort.INT);
      SetValue members = algebra.sets.ofSort(Sort.MODEL_VALUE, membership::of);
      candidates.ifPresent(all -> logic.define(name, Terms.equal(size, count(all, members))));
      known = new Counted(size, members, name.arguments().isEmpty() ? List.of() : logic.scope());
      counted.put(membership, known);
    }
    return known.size();
  }

  private Term count(List<Value> members, SetValue set) {
    Term sum = Terms.number(0);
    for (int i = 0; i < members.size(); i++) {
      Term counts =
          Terms.and(
              set.has(members.get(i)),
              Terms.not(algebra.sets.of(members.subList(0, i)).has(members.get(i))));
      sum = Terms.plus(sum, Terms.ite(counts, Terms.number(1), Terms.number(0)));
    }
    return sum;
  }

  public boolean occurIn(Script script) {
    return !usedIn(script).isEmpty();
  }

  /** Adds the axioms for the sizes that a script mentions. At a fixed size, sets are counted. */
  public void addAxioms(Script script) {
    if (logic.size.isPresent()) {
      return;
    }
    // The axioms of one set mention the sizes that its members are tested by.
    List<Counted> used = List.of();
    for (List<Counted> more = usedIn(script); more.size() > used.size(); more = usedIn(script)) {
      used = more;
      for (Counted first : used) {
        Counted empty = new Counted(Terms.number(0), algebra.sets.of(List.of()), first.scope());
        script.add(axiom(first, empty)).add(axiom(empty, first)).add(pairs(first));
        used.stream()
            .filter(second -> !second.equals(first) && second.scope().equals(first.scope()))
            .forEach(second -> script.add(axiom(first, second)));
      }
    }
  }

  private List<Counted> usedIn(Script script) {
    return counted.values().stream().filter(each -> script.mentions(each.size())).toList();
  }

  private Term axiom(Counted first, Counted second) {
    return axioms.computeIfAbsent(
        List.of(first.size(), second.size()),
        unused ->
            logic.within(
                first.scope(),
                () -> {
                  SetValue extra = first.set().where(member -> Terms.not(second.set().has(member)));
                  SetValue lacking =
                      second.set().where(member -> Terms.not(first.set().has(member)));
                  Value one = witness();
                  Value other = witness();
                  return logic.closed(
                      Terms.and(
                          Terms.implies(
                              Terms.or(
                                  Terms.less(second.size(), first.size()),
                                  Terms.and(
                                      Terms.equal(first.size(), second.size()),
                                      lacking.some(any -> Terms.TRUE))),
                              extra.has(one)),
                          Terms.implies(
                              Terms.less(Terms.plus(second.size(), Terms.number(1)), first.size()),
                              Terms.and(extra.has(other), Terms.not(algebra.equal(one, other))))));
                }));
  }

  private Term pairs(Counted some) {
    return logic.within(
        some.scope(),
        () ->
            logic.closed(
                some.set()
                    .all(
                        one ->
                            some.set()
                                .all(
                                    other ->
                                        Terms.or(
                                            algebra.equal(one, other),
                                            Terms.less(Terms.number(1), some.size()))))));
  }

  private Value witness() {
    return new Value.Scalar(logic.unknown(logic.fresh("witness"), Sort.MODEL_VALUE));
  }
}
