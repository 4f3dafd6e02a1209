package dev.lockstep.proofs.internal.value;

import dev.lockstep.proofs.internal.smt.OutsideFragmentException;
import dev.lockstep.proofs.internal.smt.Sort;
import dev.lockstep.proofs.internal.smt.Term;
import dev.lockstep.proofs.internal.smt.Terms;
import dev.lockstep.tla.ModelValue;
import dev.lockstep.tla.internal.Values;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Converts to and from the Java form of TLA+ values, which TLC's evaluator takes. */
public record JavaValues(Algebra algebra) {
  public Value from(Object value) {
    if (value instanceof Boolean flag) {
      return new Value.Scalar(Terms.truth(flag));
    }
    if (value instanceof Integer number) {
      return new Value.Scalar(Terms.number(number));
    }
    if (value instanceof String text) {
      return new Value.Scalar(Terms.literal(text, Sort.TEXT));
    }
    if (value instanceof ModelValue named) {
      return new Value.Scalar(Terms.literal(named.name(), Sort.MODEL_VALUE));
    }
    if (value instanceof Set<?> set) {
      return algebra.sets.of(
          set.stream().sorted(Comparator.comparing(Values::text)).map(this::from).toList());
    }
    if (value instanceof List<?> list) {
      return algebra.sequences.of(list.stream().map(this::from).toList());
    }
    SortedMap<String, Value> fields = new TreeMap<>();
    ((Map<?, ?>) value).forEach((name, field) -> fields.put((String) name, from(field)));
    return new Value.Fields(fields);
  }

  /**
   * Returns the formula that a value is a given one. Only the value's own type tells a function
   * from a record or a sequence.
   */
  public Term is(Value value, Object given) {
    if (value instanceof Value.Mapping function) {
      Map<?, ?> entries =
          given instanceof List<?> list
              ? IntStream.range(0, list.size())
                  .boxed()
                  .collect(Collectors.toMap(i -> i + 1, list::get))
              : (Map<?, ?>) given;
      return Terms.and(
          is(function.domain(), entries.keySet()),
          Terms.and(
              entries.entrySet().stream()
                  .map(entry -> is(algebra.apply(function, from(entry.getKey())), entry.getValue()))
                  .toList()));
    }
    return algebra.equal(value, from(given));
  }

  /**
   * Reads a value of a fixed size off a model. {@code leaves} gives the Java form of a term's
   * value.
   */
  public Object in(Function<Term, Object> leaves, Value value) {
    if (value instanceof Value.Scalar scalar) {
      return leaves.apply(scalar.term());
    }
    if (value instanceof Value.Either either) {
      return in(
          leaves,
          (Boolean) leaves.apply(either.isModelValue()) ? either.modelValue() : either.record());
    }
    if (value instanceof SetValue set) {
      return members(leaves, set).map(member -> in(leaves, member)).collect(Collectors.toSet());
    }
    if (value instanceof Value.Sequence sequence) {
      return members(leaves, algebra.sequences.domain(sequence))
          .map(index -> in(leaves, algebra.apply(sequence, index)))
          .toList();
    }
    Map<Object, Object> entries = new HashMap<>();
    if (value instanceof Value.Fields record) {
      record.fields().forEach((name, field) -> entries.put(name, in(leaves, field)));
    } else if (value instanceof Value.Mapping function) {
      members(leaves, function.domain())
          .forEach(
              index -> entries.put(in(leaves, index), in(leaves, algebra.apply(function, index))));
    } else {
      throw new OutsideFragmentException("an undefined value");
    }
    return Values.canonical(entries);
  }

  private static Stream<Value> members(Function<Term, Object> leaves, SetValue set) {
    return set
        .candidates()
        .get()
        .orElseThrow(() -> new OutsideFragmentException("an undefined or infinite set"))
        .stream()
        .filter(member -> (Boolean) leaves.apply(set.has(member)));
  }
}
