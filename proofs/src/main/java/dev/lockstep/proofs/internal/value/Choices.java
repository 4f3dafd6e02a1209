package dev.lockstep.proofs.internal.value;

import dev.lockstep.proofs.internal.smt.OutsideFragmentException;
import dev.lockstep.proofs.internal.smt.Sort;
import dev.lockstep.proofs.internal.smt.Term;
import dev.lockstep.proofs.internal.smt.Terms;
import java.util.HashMap;
import java.util.Map;

/**
 * {@code CHOOSE} gives some member of a set, and nothing says which. Two choices are known to be
 * the same only if they are from the same set of scalars, written alike.
 */
public final class Choices {
  private final Algebra algebra;
  private final Logic logic;
  private final Map<Membership, Value> made = new HashMap<>();

  Choices(Algebra algebra) {
    this.algebra = algebra;
    logic = algebra.logic;
  }

  /** Returns {@code CHOOSE x \in set : TRUE}. */
  public Value from(SetValue set) {
    return algebra.sets.sortOf(set).map(sort -> scalar(set, sort)).orElseGet(() -> any(set));
  }

  private Value scalar(SetValue set, Sort sort) {
    Membership membership = logic.membership(sort, set::has);
    Value known = made.get(membership);
    if (known == null) {
      Name name = logic.freshFor("chosen", membership);
      Term member = logic.unknown(name, sort);
      logic.define(
          name,
          set.all(
              other ->
                  Terms.implies(membership.of(algebra.term(other, sort)), membership.of(member))));
      known = new Value.Scalar(member);
      made.put(membership, known);
    }
    return known;
  }

  private Value any(SetValue set) {
    Name name = logic.fresh("chosen");
    Value member = anyLike(set.pick().apply(logic.fresh("sample")), name);
    logic.define(
        name,
        Terms.implies(
            set.some(any -> Terms.TRUE), set.some(other -> algebra.equal(member, other))));
    return member;
  }

  /** Returns a value with the structure of another, of which nothing else is known. */
  private Value anyLike(Value sample, Name name) {
    if (sample instanceof Value.Scalar scalar) {
      return new Value.Scalar(logic.unknown(name, scalar.term().sort));
    }
    if (sample instanceof Value.Fields record) {
      return Algebra.mapped(record, (field, value) -> anyLike(value, name.part(field)));
    }
    if (sample instanceof Value.Either either) {
      return algebra.ite(
          logic.unknown(name, Sort.BOOL),
          anyLike(either.modelValue(), name),
          anyLike(either.record(), name));
    }
    if (sample instanceof Value.Sequence sequence) {
      return algebra.sequences.indexed(
          logic.unknown(name.part("length"), Sort.INT),
          index -> anyLike(sequence.at().apply(index), name.at(index)),
          sequence.bound());
    }
    if (sample instanceof Value.Mapping function) {
      return new Value.Mapping(
          algebra.set(anyLike(function.domain(), name.part("domain"))),
          key -> anyLike(function.at().apply(key), name.part("value").at(key)));
    }
    if (sample instanceof SetValue set) {
      Sort sort =
          algebra
              .sets
              .sortOf(set)
              .orElseThrow(
                  () ->
                      new OutsideFragmentException(
                          "CHOOSE of a set whose members are not model values, integers or strings"));
      return algebra.sets.ofSort(sort, member -> logic.unknown(name.at(member), Sort.BOOL));
    }
    return sample;
  }
}
