package dev.lockstep.proofs.internal.value;

import static java.util.Objects.requireNonNull;

import dev.lockstep.proofs.internal.smt.OutsideFragmentException;
import dev.lockstep.proofs.internal.smt.Sort;
import dev.lockstep.proofs.internal.smt.Term;
import dev.lockstep.proofs.internal.smt.Terms;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * What works on values of every type: equality, choice between two, and taking one as the type that
 * is needed.
 */
public final class Algebra {
  public final Logic logic;
  public final Sets sets;
  public final Sequences sequences;
  public final Cardinalities cardinalities;
  public final Choices choices;

  public Algebra(Logic logic) {
    this.logic = logic;
    sets = new Sets(this);
    sequences = new Sequences(this);
    cardinalities = new Cardinalities(this);
    choices = new Choices(this);
  }

  static String describe(Value value) {
    if (value instanceof Value.Scalar scalar) {
      return describe(scalar.term().sort);
    }
    return value instanceof Value.Fields record
        ? "a record with the fields " + record.fields().keySet()
        : value instanceof SetValue
            ? "a set"
            : value instanceof Value.Sequence
                ? "a sequence"
                : value instanceof Value.Mapping ? "a function" : "a record or a model value";
  }

  private static String describe(Sort sort) {
    return sort.equals(Sort.BOOL)
        ? "a Boolean"
        : sort.equals(Sort.INT)
            ? "an integer"
            : sort.equals(Sort.TEXT) ? "a string" : "a model value";
  }

  static OutsideFragmentException mismatch(Value value, String wanted) {
    return new OutsideFragmentException(describe(value) + " in place of " + wanted);
  }

  Term arbitrary(Sort sort) {
    return logic.unknown(logic.fresh("undefined"), sort);
  }

  public Term term(Value value, Sort sort) {
    if (value instanceof Value.Scalar scalar && scalar.term().sort.equals(sort)) {
      return scalar.term();
    }
    if (value instanceof Value.Undefined) {
      return arbitrary(sort);
    }
    throw mismatch(value, describe(sort));
  }

  public SetValue set(Value value) {
    if (value instanceof SetValue set) {
      return set;
    }
    if (value instanceof Value.Undefined) {
      return sets.of(List.of());
    }
    throw mismatch(
        value,
        isModelValue(value) ? "a set; ASSUME IsFiniteSet(S) makes the constant S a set" : "a set");
  }

  public Value.Sequence sequence(Value value) {
    if (value instanceof Value.Sequence sequence) {
      return sequence;
    }
    if (value instanceof Value.Undefined) {
      return sequences.of(List.of());
    }
    throw mismatch(value, "a sequence");
  }

  static Value.Fields mapped(Value.Fields record, BiFunction<String, Value, Value> change) {
    SortedMap<String, Value> fields = new TreeMap<>(record.fields());
    fields.replaceAll(change);
    return new Value.Fields(fields);
  }

  static boolean isModelValue(Value value) {
    return value instanceof Value.Scalar scalar && scalar.term().sort.equals(Sort.MODEL_VALUE);
  }

  private static boolean haveSameFields(Value.Fields first, Value.Fields second) {
    return first.fields().keySet().equals(second.fields().keySet());
  }

  public Value ite(Term condition, Value then, Value otherwise) {
    if (condition.isLiteral() || then.equals(otherwise)) {
      return condition.equals(Terms.FALSE) ? otherwise : then;
    }
    if (then instanceof Value.Undefined || otherwise instanceof Value.Undefined) {
      return then instanceof Value.Undefined ? otherwise : then;
    }
    if (then instanceof Value.Scalar first && otherwise instanceof Value.Scalar) {
      return new Value.Scalar(
          Terms.ite(condition, first.term(), term(otherwise, first.term().sort)));
    }
    if (then instanceof Value.Fields first
        && otherwise instanceof Value.Fields second
        && haveSameFields(first, second)) {
      return mapped(first, (name, field) -> ite(condition, field, field(second, name)));
    }
    if (then instanceof Value.Mapping first && otherwise instanceof Value.Mapping second) {
      return new Value.Mapping(
          set(ite(condition, first.domain(), second.domain())),
          index -> ite(condition, first.at().apply(index), second.at().apply(index)));
    }
    if (then instanceof SetValue first) {
      return sets.ite(condition, first, set(otherwise));
    }
    if (then instanceof Value.Sequence first) {
      return sequences.ite(condition, first, sequence(otherwise));
    }
    return either(condition, then, otherwise);
  }

  private Value either(Term condition, Value then, Value otherwise) {
    for (Value each : List.of(then, otherwise)) {
      if (!(isModelValue(each)
          || each instanceof Value.Either
          || (each instanceof Value.Fields
              && !(then instanceof Value.Fields && otherwise instanceof Value.Fields)))) {
        throw mismatch(otherwise, describe(then));
      }
    }
    Value modelValue =
        then instanceof Value.Fields
            ? modelValueOf(otherwise)
            : otherwise instanceof Value.Fields
                ? modelValueOf(then)
                : ite(condition, modelValueOf(then), modelValueOf(otherwise));
    Value record =
        isModelValue(then)
            ? recordOf(otherwise)
            : isModelValue(otherwise)
                ? recordOf(then)
                : ite(condition, recordOf(then), recordOf(otherwise));
    return new Value.Either(
        Terms.ite(condition, holdsModelValue(then), holdsModelValue(otherwise)),
        (Value.Scalar) modelValue,
        (Value.Fields) record);
  }

  private static Value modelValueOf(Value value) {
    return value instanceof Value.Either either ? either.modelValue() : value;
  }

  private static Value recordOf(Value value) {
    return value instanceof Value.Either either ? either.record() : value;
  }

  private static Term holdsModelValue(Value value) {
    return value instanceof Value.Either either
        ? either.isModelValue()
        : Terms.truth(isModelValue(value));
  }

  /** Extends a test of plain values to those that are undefined, or of either type. */
  Term test(Value value, Function<Value, Term> test) {
    logic.step();
    if (value instanceof Value.Either either) {
      return Terms.ite(
          either.isModelValue(), test.apply(either.modelValue()), test.apply(either.record()));
    }
    return value instanceof Value.Undefined ? arbitrary(Sort.BOOL) : test.apply(value);
  }

  public Term equal(Value left, Value right) {
    return left.equals(right)
        ? Terms.TRUE
        : test(left, first -> test(right, second -> plainEqual(first, second)));
  }

  private Term plainEqual(Value left, Value right) {
    if ((isModelValue(left) && right instanceof Value.Fields)
        || (isModelValue(right) && left instanceof Value.Fields)) {
      return Terms.FALSE;
    }
    if (left instanceof Value.Scalar scalar) {
      return Terms.equal(scalar.term(), term(right, scalar.term().sort));
    }
    if (left instanceof Value.Fields first
        && right instanceof Value.Fields second
        && haveSameFields(first, second)) {
      return Terms.and(
          first.fields().keySet().stream()
              .map(name -> equal(field(first, name), field(second, name)))
              .toList());
    }
    if (left instanceof Value.Mapping first && right instanceof Value.Mapping second) {
      return Terms.and(
          equal(first.domain(), second.domain()),
          first.domain().all(index -> equal(apply(first, index), apply(second, index))));
    }
    if (left instanceof SetValue first && right instanceof SetValue second) {
      return Terms.and(first.isSubsetOf(second), second.isSubsetOf(first));
    }
    if (left instanceof Value.Sequence first && right instanceof Value.Sequence second) {
      return sequences.equal(first, second);
    }
    throw mismatch(right, describe(left));
  }

  public Value field(Value value, String name) {
    if (value instanceof Value.Either either) {
      return field(either.record(), name);
    }
    if (value instanceof Value.Fields record && record.fields().containsKey(name)) {
      return requireNonNull(record.fields().get(name));
    }
    if (value instanceof Value.Undefined || isModelValue(value)) {
      return Value.UNDEFINED;
    }
    throw mismatch(value, "a record with the field " + name);
  }

  private static Term index(Value index) {
    if (index instanceof Value.Scalar scalar) {
      return scalar.term();
    }
    throw mismatch(index, "an index that is a model value, an integer or a string");
  }

  /** Whether a value is a function of some kind, and not a model value. */
  public Term isFunction(Value value) {
    return value instanceof Value.Undefined ? Terms.FALSE : Terms.not(holdsModelValue(value));
  }

  /** Whether {@link #apply} is defined. That refuses a field which a record lacks. */
  public Term canApply(Value value, Value index) {
    if (value instanceof Value.Mapping function) {
      return function.domain().has(index);
    }
    return value instanceof Value.Sequence sequence
        ? sequences.domain(sequence).has(index)
        : isFunction(value);
  }

  /** Returns {@code value[index]}. */
  public Value apply(Value value, Value index) {
    if (value instanceof Value.Undefined || index instanceof Value.Undefined) {
      return Value.UNDEFINED;
    }
    Term key = index(index);
    if (value instanceof Value.Mapping function) {
      // An index of another type is refused here, as it would be a key to other unknowns.
      return function.domain().has(index).equals(Terms.FALSE)
          ? Value.UNDEFINED
          : function.at().apply(key);
    }
    if (value instanceof Value.Sequence sequence) {
      return sequence.at().apply(term(index, Sort.INT));
    }
    if (key.isLiteral() && key.sort.equals(Sort.TEXT)) {
      return field(value, key.text());
    }
    throw mismatch(value, "a function");
  }

  /** Returns {@code [value EXCEPT ![index] = changed]}. */
  public Value except(Value value, Value index, Value changed) {
    if (value instanceof Value.Undefined
        || index instanceof Value.Undefined
        || isModelValue(value)) {
      return value;
    }
    if (value instanceof Value.Mapping function) {
      Term inside = function.domain().has(index);
      return new Value.Mapping(
          function.domain(),
          other ->
              ite(
                  Terms.and(equal(new Value.Scalar(other), index), inside),
                  changed,
                  function.at().apply(other)));
    }
    if (value instanceof Value.Sequence sequence) {
      return sequences.except(sequence, term(index, Sort.INT), changed);
    }
    if (recordOf(value) instanceof Value.Fields record && index(index).isLiteral()) {
      return mapped(
          record,
          (name, old) -> name.equals(term(index, Sort.TEXT).text()) ? changed : field(value, name));
    }
    throw mismatch(value, "a function or a record");
  }

  /** Returns {@code [x \in domain |-> body(x)]}. */
  public Value function(SetValue domain, Function<Value, Value> body) {
    return new Value.Mapping(domain, key -> body.apply(new Value.Scalar(key)));
  }
}
