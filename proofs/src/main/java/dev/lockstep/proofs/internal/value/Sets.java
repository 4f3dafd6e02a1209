package dev.lockstep.proofs.internal.value;

import dev.lockstep.proofs.internal.smt.OutsideFragmentException;
import dev.lockstep.proofs.internal.smt.Sort;
import dev.lockstep.proofs.internal.smt.Term;
import dev.lockstep.proofs.internal.smt.Terms;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The ways to make a set. */
public final class Sets {
  private static final int MAX_SUBSETS_OF = 8;
  private static final int MAX_LISTED = 16;

  private final Algebra algebra;
  private final Logic logic;

  Sets(Algebra algebra) {
    this.algebra = algebra;
    logic = algebra.logic;
  }

  /** Returns the set of those terms of a sort that pass a test. */
  public SetValue ofSort(Sort sort, UnaryOperator<Term> test) {
    return new SetValue(
        value ->
            algebra.test(
                value,
                plain ->
                    plain instanceof Value.Fields && sort.equals(Sort.MODEL_VALUE)
                        ? Terms.FALSE
                        : test.apply(algebra.term(plain, sort))),
        property ->
            logic.forAll(
                sort,
                member ->
                    Terms.implies(test.apply(member), property.apply(new Value.Scalar(member)))),
        name -> new Value.Scalar(logic.unknown(name, sort)),
        Optional::empty);
  }

  /** The same set, if the caller knows that the list has all the members that matter. */
  SetValue among(List<Value> candidates, SetValue set) {
    return new SetValue(
        set.contains(),
        of(candidates).where(set::has).forAll(),
        set.pick(),
        () -> Optional.of(candidates));
  }

  private static List<Value> numbers(long from, long to) {
    return LongStream.rangeClosed(from, to)
        .<Value>mapToObj(number -> new Value.Scalar(Terms.number(number)))
        .toList();
  }

  /**
   * Returns some integers. At a fixed size only small ones are tried, which can only lose
   * counterexamples.
   */
  public SetValue integers(UnaryOperator<Term> test) {
    SetValue all = ofSort(Sort.INT, test);
    return logic.size.isPresent() ? among(numbers(0, logic.size.getAsInt() + 1L), all) : all;
  }

  public SetValue range(Term from, Term to) {
    SetValue all = between(from, to);
    OptionalLong span = Terms.minus(to, from).number();
    return span.isPresent() && span.getAsLong() < MAX_LISTED
        ? among(numbers(from.number().orElseThrow(), to.number().orElseThrow()), all)
        : all;
  }

  private SetValue between(Term from, Term to) {
    return integers(number -> Terms.and(Terms.atMost(from, number), Terms.atMost(number, to)));
  }

  SetValue indices(Term length, OptionalInt bound) {
    SetValue all = between(Terms.number(1), length);
    return bound.isPresent() ? among(numbers(1, bound.getAsInt()), all) : all;
  }

  public SetValue of(List<Value> members) {
    String selector = logic.fresh("is").path();
    return new SetValue(
        value -> Terms.or(members.stream().map(member -> algebra.equal(value, member)).toList()),
        property -> Terms.and(members.stream().map(property).toList()),
        name -> pickOf(members, name, selector),
        () -> Optional.of(members));
  }

  private Value pickOf(List<Value> members, Name name, String selector) {
    Value picked = Value.UNDEFINED;
    for (int i = 0; i < members.size(); i++) {
      Value member =
          members.get(i) instanceof Value.Scalar scalar
              ? new Value.Scalar(logic.unknown(name, scalar.term().sort))
              : members.get(i);
      picked =
          i == 0
              ? member
              : algebra.ite(
                  logic.unknown(name.part(selector + "." + i), Sort.BOOL), member, picked);
    }
    return picked;
  }

  public SetValue union(SetValue first, SetValue second) {
    // The two sides share their unknowns, so a union within a union needs a switch of its own.
    String selector = logic.fresh("first").path();
    return new SetValue(
        value -> {
          logic.step();
          return Terms.or(first.has(value), second.has(value));
        },
        property -> Terms.and(first.all(property), second.all(property)),
        name ->
            algebra.ite(
                logic.unknown(name.part(selector), Sort.BOOL),
                first.pick().apply(name),
                second.pick().apply(name)),
        () ->
            first
                .candidates()
                .get()
                .flatMap(
                    some ->
                        second
                            .candidates()
                            .get()
                            .map(
                                more ->
                                    Stream.concat(some.stream(), more.stream())
                                        .distinct()
                                        .toList())));
  }

  SetValue ite(Term condition, SetValue then, SetValue otherwise) {
    return union(then.where(any -> condition), otherwise.where(any -> Terms.not(condition)));
  }

  public SetValue image(SetValue set, UnaryOperator<Value> function) {
    return new SetValue(
        value -> set.some(member -> algebra.equal(value, function.apply(member))),
        property -> set.all(member -> property.apply(function.apply(member))),
        name -> function.apply(set.pick().apply(name)),
        () -> set.candidates().get().map(members -> members.stream().map(function).toList()));
  }

  /** Returns the sort of the members, if they are scalars. */
  Optional<Sort> sortOf(SetValue set) {
    return set.pick().apply(logic.fresh("sample")) instanceof Value.Scalar scalar
        ? Optional.of(scalar.term().sort)
        : Optional.empty();
  }

  public SetValue subsets(SetValue set) {
    Optional<Sort> scalars = sortOf(set);
    return scalars.isPresent() ? subsets(set, scalars.get()) : new RecordSets(algebra).subsets(set);
  }

  private SetValue subsets(SetValue set, Sort sort) {
    Supplier<SetValue> listed =
        () -> set.candidates().get().map(members -> of(members).where(set::has)).orElse(set);
    return new SetValue(
        value -> algebra.set(value).isSubsetOf(set),
        property ->
            set.candidates()
                .get()
                .filter(members -> members.size() <= MAX_SUBSETS_OF)
                .map(
                    members ->
                        Terms.and(
                            powerSet(members).stream()
                                .map(subset -> property.apply(of(subset).where(set::has)))
                                .toList()))
                .orElseGet(
                    () ->
                        logic.forAll(
                            sort.sets(),
                            subset ->
                                property.apply(
                                    set.where(
                                        member -> Terms.has(subset, algebra.term(member, sort)))))),
        name ->
            listed
                .get()
                .where(
                    member ->
                        algebra.test(
                            member,
                            plain -> logic.unknown(name.at(algebra.term(plain, sort)), Sort.BOOL))),
        Optional::empty);
  }

  private static List<List<Value>> powerSet(List<Value> members) {
    return IntStream.range(0, 1 << members.size())
        .mapToObj(
            bits ->
                IntStream.range(0, members.size())
                    .filter(i -> (bits >> i & 1) != 0)
                    .mapToObj(members::get)
                    .toList())
        .toList();
  }

  /** Returns a set that can be tested and picked from, but not gone through. */
  SetValue type(String what, Function<Value, Term> contains, Function<Name, Value> pick) {
    return new SetValue(
        value -> algebra.test(value, contains),
        property -> {
          throw new OutsideFragmentException("a quantifier over a set of " + what);
        },
        pick,
        Optional::empty);
  }

  /** Takes a record whose fields are sets. */
  public SetValue records(Value.Fields types) {
    return new RecordSets(algebra).all(types);
  }

  public SetValue functions(SetValue domain, SetValue range) {
    return type(
        "functions",
        value -> {
          if (!(value instanceof Value.Mapping function)) {
            throw Algebra.mismatch(value, "a function");
          }
          return Terms.and(
              algebra.equal(function.domain(), domain),
              domain.all(index -> range.has(algebra.apply(function, index))));
        },
        name -> new Value.Mapping(domain, index -> range.pick().apply(name.at(index))));
  }
}
