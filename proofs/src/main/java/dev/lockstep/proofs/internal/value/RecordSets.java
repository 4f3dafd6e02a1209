package dev.lockstep.proofs.internal.value;

import static java.util.Objects.requireNonNull;

import dev.lockstep.proofs.internal.smt.OutsideFragmentException;
import dev.lockstep.proofs.internal.smt.Sort;
import dev.lockstep.proofs.internal.smt.Term;
import dev.lockstep.proofs.internal.smt.Terms;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** The set of all records of a type, and its subsets. */
record RecordSets(Algebra algebra) {
  private static final int MAX_LISTED = 256;

  /** Takes a record whose fields are sets. */
  SetValue all(Value.Fields types) {
    return new SetValue(
        value -> algebra.test(value, plain -> isOf(types, plain)),
        property -> forAll(types.fields(), new TreeMap<>(), property),
        name ->
            Algebra.mapped(
                types, (field, type) -> algebra.set(type).pick().apply(name.part(field))),
        // Without a fixed size, a list would only turn quantifiers into long formulas.
        () -> algebra.logic.size.isPresent() ? listed(types) : Optional.empty());
  }

  private Term isOf(Value.Fields types, Value value) {
    if (Algebra.isModelValue(value)) {
      return Terms.FALSE;
    }
    if (!(value instanceof Value.Fields record
        && record.fields().keySet().equals(types.fields().keySet()))) {
      throw Algebra.mismatch(value, Algebra.describe(types));
    }
    return Terms.and(
        types.fields().entrySet().stream()
            .map(type -> algebra.set(type.getValue()).has(algebra.field(value, type.getKey())))
            .toList());
  }

  /** Goes through the fields that are left, one quantifier inside another. */
  private Term forAll(
      SortedMap<String, Value> left,
      SortedMap<String, Value> chosen,
      Function<Value, Term> property) {
    if (left.isEmpty()) {
      return property.apply(new Value.Fields(chosen));
    }
    SortedMap<String, Value> rest = new TreeMap<>(left);
    String field = left.firstKey();
    return algebra
        .set(requireNonNull(rest.remove(field)))
        .all(member -> forAll(rest, with(chosen, field, member), property));
  }

  private static SortedMap<String, Value> with(
      SortedMap<String, Value> fields, String field, Value value) {
    SortedMap<String, Value> more = new TreeMap<>(fields);
    more.put(field, value);
    return more;
  }

  private Optional<List<Value>> listed(Value.Fields types) {
    List<SortedMap<String, Value>> records = List.of(new TreeMap<>());
    for (Map.Entry<String, Value> type : types.fields().entrySet()) {
      Optional<List<Value>> members = algebra.set(type.getValue()).candidates().get();
      if (members.isEmpty() || (long) records.size() * members.get().size() > MAX_LISTED) {
        return Optional.empty();
      }
      records =
          records.stream()
              .flatMap(
                  fields ->
                      members.get().stream().map(member -> with(fields, type.getKey(), member)))
              .toList();
    }
    return Optional.of(records.stream().<Value>map(Value.Fields::new).toList());
  }

  /** Returns {@code SUBSET set}, which can be a type and cannot be gone through. */
  SetValue subsets(SetValue set) {
    if (!(set.pick().apply(algebra.logic.fresh("sample")) instanceof Value.Fields sample)) {
      throw new OutsideFragmentException(
          "SUBSET of a set whose members are not model values, integers, strings or records");
    }
    boolean flat = sample.fields().values().stream().allMatch(Value.Scalar.class::isInstance);
    return algebra.sets.type(
        "sets of records",
        value -> algebra.set(value).isSubsetOf(set),
        name -> flat ? byPredicate(set, sample, name) : byIndex(set, name));
  }

  /** Any subset of records of scalars is given by a predicate of their fields. */
  private SetValue byPredicate(SetValue set, Value.Fields sample, Name name) {
    return set.where(
        member ->
            algebra.test(
                member,
                plain -> {
                  if (Algebra.isModelValue(plain)) {
                    return Terms.FALSE;
                  }
                  Name indexed = name;
                  for (Map.Entry<String, Value> field : sample.fields().entrySet()) {
                    Sort sort = ((Value.Scalar) field.getValue()).term().sort;
                    indexed = indexed.at(algebra.term(algebra.field(plain, field.getKey()), sort));
                  }
                  return algebra.logic.unknown(indexed, Sort.BOOL);
                }));
  }

  /**
   * A field that is a set cannot be an argument of a predicate. So the members are numbered: there
   * is an unknown record for each integer, which is a member or not. That gives every countable
   * subset, and a formula that fails of some set fails of a countable one.
   */
  private SetValue byIndex(SetValue set, Name name) {
    Function<Value, Name> at = index -> name.at(algebra.term(index, Sort.INT));
    SetValue present =
        algebra
            .sets
            .integers(index -> Terms.TRUE)
            .where(index -> algebra.logic.unknown(at.apply(index).part("present"), Sort.BOOL));
    return algebra
        .sets
        .image(present, index -> set.pick().apply(at.apply(index).part("member")))
        .where(set::has);
  }
}
