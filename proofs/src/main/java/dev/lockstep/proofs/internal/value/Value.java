package dev.lockstep.proofs.internal.value;

import dev.lockstep.proofs.internal.smt.Term;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.function.Function;

/** A TLA+ value. Its structure is known here, and only its leaves are left to the solver. */
public sealed interface Value
    permits Value.Scalar,
        Value.Fields,
        Value.Mapping,
        Value.Sequence,
        Value.Either,
        Value.Undefined,
        SetValue {
  Value UNDEFINED = new Undefined();

  /** A Boolean, an integer, a string or a model value. */
  record Scalar(Term term) implements Value {}

  /** A record. */
  record Fields(SortedMap<String, Value> fields) implements Value {}

  /**
   * A function on scalars. Outside its domain, {@code at} gives a value of which nothing is known.
   */
  record Mapping(SetValue domain, Function<Term, Value> at) implements Value {}

  /**
   * A sequence.
   *
   * @param bound the greatest length that it can have, if there is one
   * @param members the set of its elements, which can be used with no word of indices
   * @param open whether nothing is known of {@code at} outside the sequence
   */
  record Sequence(
      Term length, Function<Term, Value> at, OptionalInt bound, SetValue members, boolean open)
      implements Value {}

  /**
   * A model value or a record.
   *
   * @param open whether nothing is known of the record while it is the model value
   */
  record Either(Term isModelValue, Scalar modelValue, Fields record, boolean open)
      implements Value {}

  /**
   * What TLA+ leaves undefined. Each use takes it as any value of the type that is needed there.
   */
  record Undefined() implements Value {}
}
