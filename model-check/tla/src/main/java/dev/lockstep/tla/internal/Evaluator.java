package dev.lockstep.tla.internal;

import dev.lockstep.tla.ModelValue;
import dev.lockstep.tla.SpecException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * TLC's evaluator on one model, for one thread. A state is an array with the id of a value for each
 * of {@link #variables()}. Every method reports a faulty spec with a {@link SpecException}.
 */
public interface Evaluator {
  /** In place of a value's id: the variable has no value, and reading it is an error. */
  int UNASSIGNED = -1;

  /** Part of the message of the error that a failed {@code Assert} is. */
  String FAILED_ASSERT = "argument of Assert evaluated to FALSE";

  /** Parses the model, in a copy of TLC that nothing else uses. */
  static Evaluator load(Model model) {
    Evaluator evaluator = loadAsItIs(model);
    List<Assumption> broken = evaluator.falseAssumptions();
    if (!broken.isEmpty()) {
      throw new SpecException("the assumption at " + broken.get(0).place() + " is false");
    }
    return evaluator;
  }

  /** As {@link #load}, even if an ASSUME is false. */
  static Evaluator loadAsItIs(Model model) {
    return IsolatingLoader.create("TlcEvaluator", Evaluator.class, model);
  }

  /**
   * Ends its use, and that of its formulas. A later load then takes over its copy of TLC, which is
   * several times as fast as making one. No thread may still be using it.
   */
  default void release() {
    if (retire()) {
      IsolatingLoader.recycle(this);
    }
  }

  /**
   * A part of {@link #release}: makes each later evaluation fail. Returns whether its copy of TLC
   * has become free.
   */
  boolean retire();

  /**
   * An ASSUME.
   *
   * @param name its own, or one made from its line
   * @param place its file and line
   */
  record Assumption(String name, String place) {}

  /**
   * A disjunct of the next-state relation, with its parameters bound.
   *
   * @param name the operator's name
   * @param task the task that its first parameter names, if it does
   */
  record Action(String name, @Nullable ModelValue task) {
    @Override
    public String toString() {
      return task == null ? name : name + "(" + task + ")";
    }
  }

  /** A state predicate or an action. */
  interface Formula {
    /** Evaluates it on a step. A state predicate reads only {@code from}. */
    boolean test(int[] from, int[] to);

    /** Gives the same answer, but reuses what TLC has worked out for other steps. */
    default boolean recalledTest(int[] from, int[] to) {
      return test(from, to);
    }

    /** Whether the variable's values can matter to it, beyond whether they are the same. */
    default boolean uses(String variable) {
      return true;
    }
  }

  /**
   * The property {@code <>[]assumption => (trigger ~> goal)}.
   *
   * @param task the task that an enclosing quantifier bound, if any
   * @param source which conjunct of the property it comes from
   * @param bound the values that enclosing quantifiers bound, which alone tell it from others of
   *     its source
   * @param trigger a state predicate
   * @param goal a state predicate
   * @param assumption an action, or null if nothing is assumed
   */
  record LeadsTo(
      @Nullable ModelValue task,
      String source,
      List<Object> bound,
      Formula trigger,
      Formula goal,
      @Nullable Formula assumption) {}

  /**
   * What the configuration asks for.
   *
   * @param specification the name under SPECIFICATION, or empty if it has no fairness
   * @param invariants the names under INVARIANT
   * @param properties the names under PROPERTY
   * @param liveness those of the properties that are more than safety
   * @param reductions those of SYMMETRY, VIEW, CONSTRAINT and ACTION_CONSTRAINT that are in use
   * @param assumed what a search takes for granted, in sentences
   * @param notChecked what a search leaves out
   * @param weakened why liveness is searched under weak fairness in place of strong, if it is
   */
  record Checks(
      String specification,
      List<String> invariants,
      List<String> properties,
      Set<String> liveness,
      List<String> reductions,
      List<String> assumed,
      List<String> notChecked,
      Optional<String> weakened) {}

  List<Assumption> falseAssumptions();

  List<String> variables();

  /** Returns the id of a value. Equal values have equal ids. */
  int idOf(Object value);

  /** Returns the canonical value with this id. */
  Object valueOf(int id);

  List<int[]> initialStates();

  List<Action> actions();

  /** Returns, in TLA+, the arguments of the action with this index. */
  List<String> argumentsOf(int action);

  /** Returns, in TLA+ and outermost first, all that is bound in the action with this index. */
  List<String> boundIn(int action);

  /** As {@link Formula#uses}, for the action with this index. */
  Predicate<String> usedBy(int action);

  /** Returns the states that the action with this index allows after {@code state}. */
  List<int[]> successors(int action, int[] state);

  /** As the other one, but only the states that have the values that {@code wanted} assigns. */
  List<int[]> successors(int action, int[] state, int[] wanted);

  /** Gives the same states, but reuses what TLC has worked out for other states. */
  List<int[]> recalledSuccessors(int action, int[] state, int[] wanted);

  /** Returns the state predicate with this name. */
  Formula statePredicate(String name);

  /** Returns the action or state predicate with this name. */
  Formula stepPredicate(String name);

  /** Returns the action {@code [A]_v}, if the name stands for {@code [][A]_v}. */
  Optional<Formula> stepProperty(String name);

  /**
   * Takes a temporal property apart. It may be built from {@code []<>P} and {@code P ~> Q} with
   * conjunction, {@code \A} over a constant set, and an assumption {@code <>[][A]_v =>}.
   */
  List<LeadsTo> leadsTo(String name);

  /**
   * Whether all that it has evaluated so far would have gone the same way with the tasks renamed.
   */
  boolean treatsTasksAlike();

  /** Returns the comment right above a definition, or its name if there is none. */
  String wordsFor(String name);

  Checks checks();

  /** Returns the value that a definition has in a step. */
  Object valueIn(String name, int[] from, int[] to);

  /**
   * Whether a behaviour violates an invariant or a property of the configuration. With no loop it
   * is a prefix, and only safety counts.
   *
   * @param loopStart the index of a state that equals the last one, from which it repeats; or -1
   */
  boolean isBrokenBy(String name, List<int[]> behaviour, int loopStart);

  /**
   * Returns the place of a temporal conjunct of the specification that a behaviour does not meet. A
   * prefix is taken to stay in its last state, and fairness is not asked of it.
   */
  Optional<String> unmetBy(List<int[]> behaviour, int loopStart);

  /**
   * Finds out whether {@code variables} are private to tasks: each action reads and writes them
   * only as {@code v[t]}, for one task {@code t}. If so, returns for each action that task, or
   * nothing if it leaves them alone.
   */
  Optional<List<Optional<ModelValue>>> ownersIfPrivate(Set<String> variables);

  /** Returns the assigned variables of a state, by name. */
  default Map<String, Object> named(int[] state) {
    Map<String, Object> named = new TreeMap<>();
    for (int i = 0; i < state.length; i++) {
      if (state[i] != UNASSIGNED) {
        named.put(variables().get(i), valueOf(state[i]));
      }
    }
    return named;
  }
}
