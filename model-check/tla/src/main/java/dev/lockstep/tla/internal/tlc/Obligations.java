package dev.lockstep.tla.internal.tlc;

import dev.lockstep.tla.internal.tlc.Temporal.Atom;
import dev.lockstep.tla.internal.tlc.Temporal.Junction;
import dev.lockstep.tla.internal.tlc.Temporal.Modal;
import dev.lockstep.tla.internal.tlc.Temporal.StrongFairness;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tlc2.tool.Action;
import tlc2.tool.INextStateFunctor;
import tlc2.tool.IStateFunctor;
import tlc2.tool.TLCState;
import tlc2.tool.impl.Tool;
import tlc2.util.Vect;

/**
 * What the configuration asks to have checked, and what the specification says beyond its initial
 * predicate and next-state relation. Its hooks put both in place in the one spec that this copy of
 * TLC has loaded, so that a search and the replay of its counterexample read them alike.
 */
public final class Obligations {
  private static @Nullable Obligations installed;

  private final Tool tool;
  private final Map<String, Conjuncts> properties = new LinkedHashMap<>();
  private final Conjuncts specification;
  private final boolean restricts;

  private Obligations(Tool tool) {
    this.tool = tool;
    TemporalReader reader = new TemporalReader(tool);
    Map<String, Temporal> formulas = new LinkedHashMap<>();
    for (String name : names(tool.getModelConfig().getInvariants())) {
      Term term = Term.named(tool, name);
      if (!term.isStatePredicate(tool)) {
        throw Places.refusal(term.node(), "the invariant " + name + " is not a state predicate");
      }
      formulas.put(name, Temporal.always(reader.read(term)));
    }
    for (String name : names(tool.getModelConfig().getProperties())) {
      formulas.merge(name, reader.read(Term.named(tool, name)), Temporal::and);
    }
    formulas.forEach((name, formula) -> properties.put(name, Conjuncts.of(formula)));
    specification =
        Conjuncts.of(
            Temporal.junction(
                true,
                Stream.of(tool.getTemporals())
                    .map(part -> reader.read(new Term(part.pred, part.con)))
                    .toList()));
    restricts = specification.hasSafety();
  }

  static List<String> names(Vect<?> names) {
    return IntStream.range(0, names.size()).mapToObj(i -> names.elementAt(i).toString()).toList();
  }

  /** Keeps the names of invariants and properties from TLC, since {@link #install} reads them. */
  public static Vect<?> withheld(Vect<?> names) {
    return new Vect<>();
  }

  /** Runs once TLC has loaded the spec. */
  public static void install(Tool tool) {
    Obligations all = new Obligations(tool);
    if (!all.properties.isEmpty()
        && (tool.getInitStateSpec().size() == 0 || tool.getNextStateSpec() == null)) {
      throw Places.refusal(
          "its configuration needs INIT and NEXT, or a SPECIFICATION with Init /\\ [][Next]_v");
    }
    if (all.searchesLiveness()) {
      checkShape(all.sought(), false);
    }
    all.hand("impliedInits", "impliedInitNames", Conjuncts::initial);
    all.hand("invariants", "invNames", Conjuncts::states);
    all.hand("impliedActions", "impliedActNames", Conjuncts::steps);
    // TLC only counts these. It gets their formula from LiveNodes.
    all.hand(
        "impliedTemporals",
        "impliedTemporalNames",
        parts ->
            parts.hasLiveness() && all.searchesLiveness()
                ? List.of(tool.getNextStateSpec())
                : List.of());
    installed = all;
  }

  static Obligations installed() {
    return Objects.requireNonNull(installed);
  }

  private void hand(String field, String namesField, Function<Conjuncts, List<Action>> select) {
    List<Action> actions = new ArrayList<>();
    List<String> names = new ArrayList<>();
    properties.forEach(
        (name, parts) -> {
          actions.addAll(select.apply(parts));
          names.addAll(Collections.nCopies(actions.size() - names.size(), name));
        });
    Internals.set(tool.getSpecProcessor(), field, actions.toArray(Action[]::new));
    Internals.set(tool.getSpecProcessor(), namesField, names.toArray(String[]::new));
  }

  /** TLC takes an action only right under an outermost {@code []<>} or {@code <>[]}. */
  private static void checkShape(Temporal formula, boolean actionsAllowed) {
    if (formula instanceof Junction junction) {
      junction.parts().forEach(part -> checkShape(part, actionsAllowed));
    } else if (formula instanceof Modal modal
        && modal.isAboutTheEnd()
        && isModalFree(((Modal) modal.body()).body())) {
      checkShape(((Modal) modal.body()).body(), true);
    } else if (!(formula instanceof StrongFairness)) {
      formula.leaves().forEach(leaf -> checkLeaf(leaf, actionsAllowed));
    }
  }

  private static void checkLeaf(Temporal leaf, boolean actionsAllowed) {
    if (leaf instanceof Temporal.Unsupported) {
      throw Places.refusal(
          leaf.place().node(),
          "TLC cannot check this temporal formula; it takes no \\EE, \\AA or -+->,"
              + " and quantifiers only over constant sets");
    }
    if (!actionsAllowed && !(leaf instanceof Atom atom && atom.sort() == Temporal.Sort.STATE)) {
      throw Places.refusal(
          leaf.place().node(),
          "TLC takes an action only in a conjunct [][A]_v, and in WF, SF, []<> and <>[]"
              + " that stand under no other temporal operator");
    }
  }

  private static boolean isModalFree(Temporal formula) {
    return formula instanceof Junction junction
        ? junction.parts().stream().allMatch(Obligations::isModalFree)
        : !(formula instanceof Modal || formula instanceof StrongFairness);
  }

  /** TLC checks safety as if the specification had no conjunct {@code []P}. */
  public static Object addInitial(IStateFunctor states, TLCState state) {
    Obligations all = installed();
    return all.restricts && state.allAssigned() && !all.specification.allowsStart(all.tool, state)
        ? states
        : states.addElement(state);
  }

  /**
   * As {@link #addInitial}. A step that is ruled out becomes a stuttering step, since a deadlock is
   * a state in which the next-state relation itself is not enabled.
   */
  public static Object addNext(INextStateFunctor states, TLCState from, Action by, TLCState to) {
    Obligations all = installed();
    boolean ruledOut =
        all.restricts && to.allAssigned() && !all.specification.allowsStep(all.tool, from, to);
    return states.addElement(from, by, ruledOut ? from.copy() : to);
  }

  /** Whether the specification has a conjunct that rules out states or steps. */
  boolean restricts() {
    return restricts;
  }

  /** Returns the invariants and properties by name. */
  Map<String, Conjuncts> properties() {
    return properties;
  }

  /** Returns the rest of the specification: as a rule, its fairness. */
  Temporal fairness() {
    return specification.rest();
  }

  /**
   * Where states are left out or merged, a cycle can be lost, so no search would prove anything.
   */
  boolean searchesLiveness() {
    return properties.values().stream().anyMatch(Conjuncts::hasLiveness)
        && ToolLoader.reductions(tool).isEmpty();
  }

  private Temporal refuting() {
    return Temporal.and(
        fairness(),
        Temporal.junction(true, properties.values().stream().map(Conjuncts::rest).toList()).not());
  }

  /** Returns a formula that each counterexample to liveness satisfies, and TLC can search for. */
  Temporal sought() {
    Temporal sought = tooManyCases().isPresent() ? LiveNodes.weakened(refuting()) : refuting();
    if (LiveNodes.cases(sought) > LiveNodes.MAX_CASES) {
      throw Places.refusal(largest(sought).place().node(), casesOf("this temporal formula"));
    }
    return sought;
  }

  /** Says why the search is under weak fairness in place of strong, if it is. */
  Optional<String> tooManyCases() {
    return Optional.of(refuting())
        .filter(formula -> LiveNodes.cases(formula) > LiveNodes.MAX_CASES)
        .map(formula -> casesOf("the formula at " + Places.brief(largest(formula).place().node())));
  }

  private static String casesOf(String what) {
    return what + " multiplies out to more than " + LiveNodes.MAX_CASES + " cases, TLC's limit";
  }

  /** Descends into the parts that have the most cases. */
  private static Temporal largest(Temporal formula) {
    return formula instanceof Junction junction
        ? junction.parts().stream()
            .filter(part -> LiveNodes.cases(part) > 1)
            .reduce((best, part) -> LiveNodes.cases(part) > LiveNodes.cases(best) ? part : best)
            .map(Obligations::largest)
            .orElse(formula)
        : formula;
  }
}
