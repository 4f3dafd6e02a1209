package dev.lockstep.proofs.internal.value;

import dev.lockstep.proofs.internal.smt.Term;
import dev.lockstep.proofs.internal.smt.Terms;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A set, as the things that can be done with it.
 *
 * @param contains whether a value is a member
 * @param forAll whether every member has a property
 * @param pick makes a value out of new unknowns, which can be any member and may be other things
 * @param candidates a list that has all its members, if one is known
 */
public record SetValue(
    Function<Value, Term> contains,
    Function<Function<Value, Term>, Term> forAll,
    Function<Name, Value> pick,
    Supplier<Optional<List<Value>>> candidates)
    implements Value {
  public Term has(Value value) {
    return contains.apply(value);
  }

  public Term all(Function<Value, Term> property) {
    return forAll.apply(property);
  }

  public Term some(Function<Value, Term> property) {
    return Terms.not(all(member -> Terms.not(property.apply(member))));
  }

  public Term isSubsetOf(SetValue other) {
    return all(other::has);
  }

  public SetValue where(Function<Value, Term> test) {
    return new SetValue(
        value -> Terms.and(has(value), test.apply(value)),
        property ->
            all(
                member -> {
                  Term passes = test.apply(member);
                  return passes.equals(Terms.FALSE)
                      ? Terms.TRUE
                      : Terms.implies(passes, property.apply(member));
                }),
        pick,
        candidates);
  }
}
