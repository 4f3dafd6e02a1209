package dev.lockstep.proofs.internal;

import dev.lockstep.proofs.internal.smt.OutsideFragmentException;
import dev.lockstep.proofs.internal.smt.Script;
import dev.lockstep.proofs.internal.smt.Sort;
import dev.lockstep.proofs.internal.smt.Term;
import dev.lockstep.proofs.internal.smt.Terms;
import dev.lockstep.proofs.internal.smt.Z3;
import dev.lockstep.proofs.internal.translate.Encoding;
import dev.lockstep.proofs.internal.translate.Obligation;
import dev.lockstep.proofs.internal.translate.Proof;
import dev.lockstep.proofs.internal.value.JavaValues;
import dev.lockstep.proofs.internal.value.Value;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.tla.ModelValue;
import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.syntax.Symbol;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Looks for a {@link Failure} with a few tasks. There the queries have no quantifiers, so Z3
 * decides them.
 */
final class Counterexamples {
  private static final Map<String, Object> OPTIONS = Map.of("rlimit", 30_000_000);

  static final int MAX_TASKS = 4;

  private final Proof proof;
  private final BooleanSupplier stopped;

  Counterexamples(Proof proof, Control control) {
    stopped = () -> control.stopReason().isPresent();
    this.proof = proof;
  }

  private Encoding of(int tasks) {
    return new Encoding(proof, OptionalInt.of(tasks));
  }

  /** Whether the assumptions and the initial predicate can hold together with this many tasks. */
  boolean hasAStart(int tasks) {
    try {
      Encoding encoding = of(tasks);
      Term start = Terms.and(encoding.assumed, encoding.initially().guard());
      try (Z3 z3 = new Z3(encoding.script("", start).toString(), OPTIONS, stopped)) {
        return z3.answer == Z3.Answer.SAT;
      }
    } catch (OutsideFragmentException | SpecException e) {
      // With its quantifiers written out, a formula can pass the limits.
      return false;
    }
  }

  Optional<Failure> find(int index, Collection<String> names, int tasks) {
    try {
      return search(index, names, tasks);
    } catch (OutsideFragmentException | SpecException | NumberFormatException e) {
      // A formula passes the limits, or the model has a value that TLC cannot be given.
      return Optional.empty();
    }
  }

  private Optional<Failure> search(int index, Collection<String> names, int tasks) {
    Encoding encoding = of(tasks);
    Obligation obligation = encoding.obligation(index);
    Map<String, Term> goals = new LinkedHashMap<>(obligation.goals());
    goals.keySet().retainAll(names);
    Script script =
        encoding.script(
            "",
            Terms.and(obligation.hypotheses(), Terms.not(Terms.and(List.copyOf(goals.values())))));
    try (Z3 z3 = new Z3(script.toString(), OPTIONS, stopped)) {
      if (z3.answer != Z3.Answer.SAT) {
        return Optional.empty();
      }
      ModelReader model = new ModelReader(z3, script, new JavaValues(encoding.algebra));
      return goals.entrySet().stream()
          .filter(goal -> model.leaf(goal.getValue()).equals(false))
          .findFirst()
          .map(
              goal ->
                  new Failure(
                      obligation.name(),
                      obligation.arguments().stream().map(model::value).toList(),
                      goal.getKey(),
                      model.state(encoding.constants()),
                      model.state(obligation.before()),
                      model.state(obligation.after())));
    }
  }

  private static final class ModelReader {
    private final Z3 z3;
    private final JavaValues values;

    /** By Z3's name for an element of an uninterpreted sort. */
    private final Map<String, String> literals = new HashMap<>();

    ModelReader(Z3 z3, Script script, JavaValues values) {
      this.z3 = z3;
      this.values = values;
      Stream.of(Sort.TEXT, Sort.MODEL_VALUE)
          .flatMap(sort -> script.literals(sort).stream())
          .forEach(literal -> literals.put(z3.valueOf(literal), literal.text()));
    }

    Object leaf(Term term) {
      String text = term.isLiteral() ? term.text() : z3.valueOf(term);
      if (term.sort.equals(Sort.BOOL)) {
        return Boolean.valueOf(text);
      }
      if (term.sort.equals(Sort.INT)) {
        return Integer.valueOf(text);
      }
      String name =
          term.isLiteral() ? text : literals.getOrDefault(text, text.replaceFirst(".*!", "other"));
      return term.sort.equals(Sort.TEXT) ? name : new ModelValue(name);
    }

    Object value(Value value) {
      return values.in(this::leaf, value);
    }

    Map<String, Object> state(Map<Symbol, Value> state) {
      return state.entrySet().stream()
          .collect(Collectors.toMap(each -> each.getKey().name, each -> value(each.getValue())));
    }
  }
}
