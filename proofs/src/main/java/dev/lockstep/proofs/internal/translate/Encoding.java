package dev.lockstep.proofs.internal.translate;

import static java.util.Objects.requireNonNull;

import dev.lockstep.proofs.internal.smt.Residue;
import dev.lockstep.proofs.internal.smt.Script;
import dev.lockstep.proofs.internal.smt.Sort;
import dev.lockstep.proofs.internal.smt.Term;
import dev.lockstep.proofs.internal.smt.Terms;
import dev.lockstep.proofs.internal.value.Algebra;
import dev.lockstep.proofs.internal.value.Logic;
import dev.lockstep.proofs.internal.value.Name;
import dev.lockstep.proofs.internal.value.Value;
import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.syntax.Expr;
import dev.lockstep.tla.internal.syntax.Symbol;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/**
 * A proof's obligations, for any number of tasks or for one size. It is for one thread at a time.
 */
public final class Encoding {
  /** All the ways through one action, as one. */
  public record Transition(
      String name, List<Value> arguments, Term guard, Term stuck, Map<Symbol, Value> after) {}

  public final Algebra algebra;
  public final Term assumed;

  /** Any state in which the variables have their types. */
  public final Map<Symbol, Value> state = new LinkedHashMap<>();

  private final Proof proof;
  private final Translator translator;
  private final Frame now = new Frame(state);
  private final Map<String, Term> invariant;
  private final List<Branches.Action> actions;

  public Encoding(Proof proof, OptionalInt tasks) {
    this.proof = proof;
    algebra = new Algebra(new Logic(tasks));
    translator = new Translator(algebra);
    assumed =
        new Constants(translator, proof.syntax().constants(), proof.syntax().assumptions()).assumed;
    proof.syntax().variables().forEach(variable -> state.put(variable, anyValueOf(variable)));
    invariant = invariantIn(now);
    actions = new Branches(translator, now).actions(whole(proof.next()));
    proof.theorems().forEach(theorem -> checkCoversAll(theorem.subscript()));
  }

  public Map<Symbol, Value> constants() {
    return translator.constants;
  }

  private static Branches.Action whole(Symbol definition) {
    return new Branches.Action(
        definition.name,
        new Translator.Closure(requireNonNull(definition.body), Scope.EMPTY),
        Branches.Branch.start(),
        List.of());
  }

  private Value anyValueOf(Symbol variable) {
    Expr type =
        proof.parts().stream()
            .flatMap(part -> Shapes.deepConjuncts(requireNonNull(part.body)).stream())
            .filter(
                each ->
                    Shapes.is(each, "\\in")
                        && Shapes.name(each.parts().get(0)).equals(Optional.of(variable)))
            .findFirst()
            .orElseThrow(
                () ->
                    new SpecException(
                        variable.place
                            + ": no part of "
                            + Proof.INVARIANT
                            + " has a conjunct "
                            + variable
                            + " \\in ..."));
    return Translator.at(
        type,
        () ->
            translator
                .set(type.parts().get(1), Scope.EMPTY, new Frame(Map.of()))
                .pick()
                .apply(new Name(variable.name, List.of())));
  }

  /** A stuttering step could change a variable that the subscript leaves out. */
  private void checkCoversAll(Expr subscript) {
    for (Branches.Branch branch :
        new Branches(translator, now).unchanged(subscript, Scope.EMPTY, Branches.Branch.start())) {
      requireAll(branch, subscript, "the subscript");
    }
  }

  private void requireAll(Branches.Branch branch, Expr where, String what) {
    List<Symbol> open =
        state.keySet().stream()
            .filter(
                variable ->
                    !proof.history().contains(variable)
                        && !branch.assigned().now.containsKey(variable))
            .toList();
    if (!open.isEmpty()) {
      throw new SpecException(where.place() + ": " + what + " leaves out " + open);
    }
  }

  private Map<String, Term> invariantIn(Frame frame) {
    Map<String, Term> parts = new LinkedHashMap<>();
    proof
        .parts()
        .forEach(
            part ->
                parts.put(
                    part.name, translator.formula(requireNonNull(part.body), Scope.EMPTY, frame)));
    return parts;
  }

  /** The number of obligations: the initial states, each action, and the theorems. */
  public int count() {
    return actions.size() + 2;
  }

  public Transition initially() {
    return transition(whole(proof.init()), new Branches(translator, null), proof.historyInit());
  }

  public Transition action(int index) {
    return transition(actions.get(index), new Branches(translator, now), proof.historyNext());
  }

  private Transition transition(Branches.Action action, Branches reader, List<Expr> history) {
    Map<Boolean, List<Branches.Branch>> ways =
        reader.of(action.body().expr(), action.body().scope(), action.start()).stream()
            .collect(Collectors.partitioningBy(Branches.Branch::stuck));
    Term guard = Terms.FALSE;
    Map<Symbol, Value> after = new LinkedHashMap<>();
    for (Branches.Branch way : requireNonNull(ways.get(false))) {
      requireAll(way, action.body().expr(), action.name());
      Term taken =
          after.isEmpty()
              ? Terms.TRUE
              : algebra.logic.unknown(algebra.logic.fresh("way"), Sort.BOOL);
      guard =
          Terms.factored(
              List.of(Terms.and(taken, way.guard()), Terms.and(Terms.not(taken), guard)));
      for (Symbol variable : state.keySet()) {
        Value value = way.assigned().now.get(variable);
        if (value != null) {
          after.merge(
              variable,
              value,
              (earlier, later) ->
                  Translator.at(action.body().expr(), () -> algebra.ite(taken, later, earlier)));
        }
      }
    }
    // An action that cannot be taken has no next state to speak of.
    Branches.Branch whole =
        new Branches.Branch(Terms.TRUE, new Frame(after.isEmpty() ? state : after), false);
    for (Expr update : after.isEmpty() ? List.<Expr>of() : history) {
      whole = reader.of(update, Scope.EMPTY, whole).get(0);
    }
    return new Transition(
        action.name(),
        action.arguments(),
        guard,
        Terms.factored(
            requireNonNull(ways.get(true)).stream().map(Branches.Branch::guard).toList()),
        whole.assigned().now);
  }

  public Obligation obligation(int index) {
    Term hypotheses = Terms.and(assumed, Terms.and(List.copyOf(invariant.values())));
    if (index == count() - 1) {
      return new Obligation(
          Obligation.THEOREMS, List.of(), hypotheses, theorems(false, now), state, Map.of());
    }
    Transition step = index == 0 ? initially() : action(index - 1);
    Term taken = Terms.factored(List.of(step.guard(), step.stuck()));
    Frame next = new Frame(step.after());
    Map<String, Term> goals =
        new LinkedHashMap<>(Map.of(Obligation.DEFINED, Terms.not(step.stuck())));
    goals.putAll(invariantIn(next));
    if (index > 0) {

      theorems(true, new Frame(now, next))
          .forEach((name, goal) -> goals.merge(name, goal, Terms::and));
    }
    if (algebra.logic.size.isEmpty()) {
      Residue residue = Residue.given(Terms.and(assumed, taken));
      List<Term> actors =
          step.arguments().stream()
              .limit(1)
              .filter(Value.Scalar.class::isInstance)
              .map(first -> ((Value.Scalar) first).term())
              .toList();
      goals.replaceAll(
          (name, goal) ->
              residue.of(
                  goal,
                  index == 0 ? Terms.TRUE : invariant.getOrDefault(name, Terms.TRUE),
                  actors));
    }
    goals.values().removeIf(Terms.TRUE::equals);

    return index == 0
        ? new Obligation(
            Obligation.INITIALLY,
            List.of(),
            Terms.and(assumed, taken),
            goals,
            Map.of(),
            step.after())
        : new Obligation(
            step.name(),
            step.arguments(),
            Terms.and(hypotheses, taken),
            goals,
            state,
            step.after());
  }

  private Map<String, Term> theorems(boolean ofSteps, Frame frame) {
    Map<String, Term> goals = new LinkedHashMap<>();
    proof.theorems().stream()
        .filter(theorem -> theorem.ofSteps() == ofSteps)
        .forEach(
            theorem ->
                goals.put(
                    theorem.name().name,
                    translator.formula(theorem.formula(), Scope.EMPTY, frame)));
    return goals;
  }

  /** Returns the query whether a formula can hold, with the axioms that it needs. */
  public Script script(String comment, Term formula) {
    Script script = new Script().comment(comment).add(formula);
    algebra.cardinalities.addAxioms(script);
    if (algebra.logic.size.isPresent()) {
      // A model has to tell apart the strings that only the next state has, too.
      translator.strings.forEach(script::mention);
    }
    return script;
  }
}
