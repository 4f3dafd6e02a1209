package dev.lockstep.proofs.internal.value;

import dev.lockstep.proofs.internal.smt.Term;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.function.Function;

/**
 * A TLA+ value. Its structure is known here, and only its leaves are left to the solver.
 *
 * <p>Where TLA+ leaves an expression undefined, its value here is whatever is simplest. A proof
 * also shows that nothing depends on such a value.
 */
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

  /** A function on scalars. */
  record Mapping(SetValue domain, Function<Term, Value> at) implements Value {}

  /**
   * A sequence.
   *
   * @param bound the greatest length that it can have, if there is one
   * @param members the set of its elements, which can be used with no word of indices
   */
  record Sequence(Term length, Function<Term, Value> at, OptionalInt bound, SetValue members)
      implements Value {}

  /** A model value or a record. */
  record Either(Term isModelValue, Scalar modelValue, Fields record) implements Value {}

  /** No value at all, such as an element of the empty sequence. It passes for any type. */
  record Undefined() implements Value {}
}
