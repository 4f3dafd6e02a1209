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
import dev.lockstep.tla.internal.syntax.Assumption;
import dev.lockstep.tla.internal.syntax.Expr;
import dev.lockstep.tla.internal.syntax.Symbol;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;

/**
 * A proof's obligations, for any number of tasks or for one size. It is for one thread at a time.
 */
public final class Encoding {
  /** All the ways through one action, as one. */
  public record Transition(
      String name, List<Value> arguments, Term guard, Map<Symbol, Value> after) {}

  public final Algebra algebra;
  public final Term assumed;

  /** Any state in which the variables have their types. */
  public final Map<Symbol, Value> state = new LinkedHashMap<>();

  private final Proof proof;
  private final Translator translator;
  private final Constants constants;
  private final Frame now = new Frame(state);
  private final Map<String, Term> invariant;
  private final List<Branches.Action> actions;

  public Encoding(Proof proof, OptionalInt tasks) {
    this.proof = proof;
    algebra = new Algebra(new Logic(tasks));
    translator = new Translator(algebra);
    constants =
        new Constants(
            translator,
            proof.syntax().constants(),
            proof.syntax().assumptions().stream().map(Assumption::formula).toList());
    assumed = constants.assumed;
    for (Symbol variable : proof.syntax().variables()) {
      state.put(
          variable, translator.anyValueOf(typeOf(variable), new Name(variable.name, List.of())));
    }
    invariant = invariantIn(now);
    actions = new Branches(translator, now).actions(whole(proof.next()));
    proof.theorems().forEach(theorem -> checkCoversAll(theorem.of().subscript()));
  }

  public Map<Symbol, Value> constants() {
    return translator.constants;
  }

  /** Returns in words the constants that are taken for model values, or for sets of them. */
  public List<String> modelValues() {
    return constants.modelValues();
  }

  private static Branches.Action whole(Symbol definition) {
    return new Branches.Action(
        definition.name,
        new Translator.Closure(requireNonNull(definition.body), Scope.EMPTY),
        Branches.Branch.start(),
        List.of());
  }

  private Expr typeOf(Symbol variable) {
    return proof.parts().stream()
        .flatMap(part -> Shapes.deepConjuncts(requireNonNull(part.body)).stream())
        .filter(
            each ->
                Shapes.is(each, "\\in", "\\subseteq")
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
    algebra.logic.resetSteps();
    Term guard = Terms.FALSE;
    Map<Symbol, Value> after = new LinkedHashMap<>();
    for (Branches.Branch way :
        reader.of(action.body().expr(), action.body().scope(), action.start())) {
      requireAll(way, action.body().expr(), action.name());
      Term taken =
          guard.equals(Terms.FALSE)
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
    boolean possible = !guard.equals(Terms.FALSE);
    Branches.Branch whole = new Branches.Branch(guard, new Frame(possible ? after : state));
    for (Expr update : possible ? history : List.<Expr>of()) {
      whole = reader.of(update, Scope.EMPTY, whole).get(0);
    }
    return new Transition(action.name(), action.arguments(), guard, whole.assigned().now);
  }

  private Term hypotheses() {
    return Terms.and(assumed, Terms.and(List.copyOf(invariant.values())));
  }

  /**
   * Returns what an obligation takes to be defined, by name. Each is a formula that must have no
   * model, and is left out if it plainly has none.
   *
   * <p>The invariant is a hypothesis of the others. So its own parts have to be defined in every
   * state of the right types in which none is surely false.
   *
   * @param counts as for {@link Definedness}
   */
  public Map<String, Term> undefined(int index, Predicate<String> counts) {
    algebra.logic.resetSteps();
    Definedness definedness = new Definedness(translator, counts);
    Branches reader = new Branches(translator, index == 0 ? null : now, definedness);
    Map<String, Term> cases = new LinkedHashMap<>();
    if (index == 0) {
      cases.put("ASSUME", Terms.not(constants.defined(definedness)));
      List<Expr> types = state.keySet().stream().map(each -> typeOf(each).parts().get(1)).toList();
      cases.put("VARIABLE", breaks(assumed, definedness.unless(List.of(), types, now)));
      transition(whole(proof.init()), reader, proof.historyInit());
      cases.put(proof.init().name, breaks(assumed, reader.defined()));
    } else if (index < count() - 1) {
      Transition step = transition(actions.get(index - 1), reader, proof.historyNext());
      cases.put(step.name(), breaks(hypotheses(), reader.defined()));
      Frame frame = new Frame(now, new Frame(step.after()));
      for (Proof.Theorem theorem : proof.theorems(true)) {
        Term defined =
            definedness.where(
                step.guard(), () -> definedness.of(theorem.formula(), Scope.EMPTY, frame));
        cases.merge(theorem.name().name, breaks(hypotheses(), defined), Terms::or);
      }
    } else {
      reader.actions(whole(proof.next()));
      cases.put(proof.next().name, breaks(hypotheses(), reader.defined()));
      List<Expr> parts = proof.parts().stream().map(part -> requireNonNull(part.body)).toList();
      for (Symbol part : proof.parts()) {
        Term defined = definedness.unless(parts, List.of(requireNonNull(part.body)), now);
        cases.merge(part.name, breaks(assumed, defined), Terms::or);
      }
      for (Proof.Theorem theorem : proof.theorems(false)) {
        if (!proof.parts().contains(theorem.name())) {
          Term defined = definedness.of(theorem.formula(), Scope.EMPTY, now);
          cases.merge(theorem.name().name, breaks(hypotheses(), defined), Terms::or);
        }
      }
    }
    cases.values().removeIf(Terms.FALSE::equals);
    return cases;
  }

  private static Term breaks(Term hypotheses, Term goal) {
    return Terms.and(hypotheses, Terms.not(goal));
  }

  public Obligation obligation(int index) {
    Term hypotheses = hypotheses();
    if (index == count() - 1) {
      return new Obligation(
          Obligation.THEOREMS, List.of(), hypotheses, theorems(false, now), state, Map.of());
    }
    Transition step = index == 0 ? initially() : action(index - 1);
    Term taken = step.guard();
    Frame next = new Frame(step.after());
    Map<String, Term> goals = invariantIn(next);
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
    proof
        .theorems(ofSteps)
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
