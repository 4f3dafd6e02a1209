package dev.lockstep.proofs.internal.value;

import dev.lockstep.proofs.internal.smt.Sort;
import dev.lockstep.proofs.internal.smt.Term;
import dev.lockstep.proofs.internal.smt.Terms;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.IntBinaryOperator;
import java.util.function.UnaryOperator;

/** The operators of the module Sequences. */
public final class Sequences {
  private static final Term ZERO = Terms.number(0);
  private static final Term ONE = Terms.number(1);

  private final Algebra algebra;
  private final Logic logic;

  Sequences(Algebra algebra) {
    this.algebra = algebra;
    logic = algebra.logic;
  }

  public SetValue domain(Value.Sequence sequence) {
    return algebra.sets.indices(sequence.length(), sequence.bound());
  }

  Value.Sequence indexed(Term length, Function<Term, Value> at, OptionalInt bound) {
    return new Value.Sequence(
        length,
        at,
        bound,
        algebra.sets.image(
            algebra.sets.indices(length, bound), index -> at.apply(algebra.term(index, Sort.INT))));
  }

  public Value.Sequence of(List<Value> elements) {
    return new Value.Sequence(
        Terms.number(elements.size()),
        index -> {
          Value found = elements.isEmpty() ? Value.UNDEFINED : elements.get(0);
          for (int i = 1; i < elements.size(); i++) {
            found = algebra.ite(Terms.equal(index, Terms.number(i + 1L)), elements.get(i), found);
          }
          return found;
        },
        OptionalInt.of(elements.size()),
        algebra.sets.of(elements));
  }

  private Value.Sequence unknown(Name name, Function<Term, Value> at) {
    Term length = logic.unknown(name.part("length"), Sort.INT);
    return indexed(length, at, logic.size);
  }

  /** Returns {@code Seq(elements)}. At a fixed size, a pick is no longer than there are tasks. */
  public SetValue over(SetValue elements) {
    return algebra.sets.type(
        "sequences",
        value -> {
          Value.Sequence sequence = algebra.sequence(value);
          Term fits =
              sequence.bound().isPresent()
                  ? Terms.atMost(sequence.length(), Terms.number(sequence.bound().getAsInt()))
                  : Terms.TRUE;
          return Terms.and(
              Terms.atMost(ZERO, sequence.length()), fits, sequence.members().isSubsetOf(elements));
        },
        name -> unknown(name, index -> elements.pick().apply(name.at(index))));
  }

  Value.Sequence except(Value.Sequence sequence, Term index, Value changed) {
    return indexed(
        sequence.length(),
        other -> algebra.ite(Terms.equal(other, index), changed, sequence.at().apply(other)),
        sequence.bound());
  }

  /** Returns {@code SubSeq}. */
  public Value.Sequence part(Value.Sequence sequence, Term from, Term to) {
    Term before = Terms.minus(from, ONE);
    Term length = Terms.minus(to, before);
    // Past the ends it is undefined, but even there it has to keep to its bound.
    Term fits = Terms.and(Terms.atMost(from, to), Terms.atMost(length, sequence.length()));
    return indexed(
        Terms.ite(fits, length, ZERO),
        index -> sequence.at().apply(Terms.plus(index, before)),
        sequence.bound());
  }

  private static OptionalInt combined(
      OptionalInt first, OptionalInt second, IntBinaryOperator how) {
    return first.isPresent() && second.isPresent()
        ? OptionalInt.of(how.applyAsInt(first.getAsInt(), second.getAsInt()))
        : OptionalInt.empty();
  }

  Value.Sequence ite(Term condition, Value.Sequence then, Value.Sequence otherwise) {
    return new Value.Sequence(
        Terms.ite(condition, then.length(), otherwise.length()),
        index -> algebra.ite(condition, then.at().apply(index), otherwise.at().apply(index)),
        combined(then.bound(), otherwise.bound(), Math::max),
        algebra.sets.ite(condition, then.members(), otherwise.members()));
  }

  Term equal(Value.Sequence first, Value.Sequence second) {
    Value.Sequence shorter =
        first.bound().orElse(Integer.MAX_VALUE) < second.bound().orElse(Integer.MAX_VALUE)
            ? first
            : second;
    return Terms.and(
        Terms.equal(first.length(), second.length()),
        domain(shorter)
            .all(
                index ->
                    algebra.equal(
                        first.at().apply(algebra.term(index, Sort.INT)),
                        second.at().apply(algebra.term(index, Sort.INT)))));
  }

  public Value.Sequence concat(Value.Sequence first, Value.Sequence second) {
    return new Value.Sequence(
        Terms.plus(first.length(), second.length()),
        index ->
            algebra.ite(
                Terms.atMost(index, first.length()),
                first.at().apply(index),
                second.at().apply(Terms.minus(index, first.length()))),
        combined(first.bound(), second.bound(), Integer::sum),
        algebra.sets.union(first.members(), second.members()));
  }

  public Value tail(Value.Sequence sequence) {
    SetValue later =
        algebra.sets.image(
            domain(sequence).where(index -> Terms.less(ONE, algebra.term(index, Sort.INT))),
            index -> sequence.at().apply(algebra.term(index, Sort.INT)));
    return new Value.Sequence(
        Terms.minus(sequence.length(), ONE),
        index -> sequence.at().apply(Terms.plus(index, ONE)),
        sequence.bound(),
        later);
  }

  /** Returns {@code SelectSeq}, as a rising one-to-one map from its indices to those that pass. */
  public Value.Sequence select(Value.Sequence sequence, Function<Value, Term> test) {
    Name name = logic.fresh("selected");
    Term length = logic.unknown(name.part("length"), Sort.INT);
    UnaryOperator<Term> source = index -> logic.unknown(name.part("source").at(index), Sort.INT);
    UnaryOperator<Term> target = index -> logic.unknown(name.part("target").at(index), Sort.INT);
    Membership passes =
        logic.membership(
            Sort.INT, index -> test.apply(sequence.at().apply(algebra.term(index, Sort.INT))));
    SetValue kept = domain(sequence).where(index -> passes.of(algebra.term(index, Sort.INT)));
    SetValue own = algebra.sets.indices(length, sequence.bound());
    UnaryOperator<Term> comesFromKept =
        index ->
            Terms.and(
                kept.has(new Value.Scalar(source.apply(index))),
                Terms.equal(target.apply(source.apply(index)), index));
    logic.define(
        name,
        Terms.and(
            Terms.atMost(ZERO, length),
            Terms.or(Terms.equal(length, ZERO), Terms.atMost(length, sequence.length())),
            each(own, comesFromKept),
            // It follows, but Z3 would not think of it.
            Terms.implies(Terms.less(ZERO, length), comesFromKept.apply(ONE)),
            each(
                kept,
                index ->
                    Terms.and(
                        own.has(new Value.Scalar(target.apply(index))),
                        Terms.equal(source.apply(target.apply(index)), index))),
            each(
                own,
                first ->
                    each(
                        own,
                        second ->
                            Terms.implies(
                                Terms.less(first, second),
                                Terms.less(source.apply(first), source.apply(second)))))));
    return new Value.Sequence(
        length,
        index -> sequence.at().apply(source.apply(index)),
        sequence.bound(),
        sequence.members().where(test));
  }

  private Term each(SetValue indices, UnaryOperator<Term> property) {
    return indices.all(index -> property.apply(algebra.term(index, Sort.INT)));
  }
}
