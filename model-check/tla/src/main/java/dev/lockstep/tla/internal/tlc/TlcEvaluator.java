package dev.lockstep.tla.internal.tlc;

import dev.lockstep.tla.ModelValue;
import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Evaluator;
import dev.lockstep.tla.internal.Model;
import dev.lockstep.tla.internal.Scratch;
import dev.lockstep.tla.internal.Values;
import dev.lockstep.tla.internal.syntax.Comments;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla2sany.semantic.ExprNode;
import tla2sany.semantic.LevelConstants;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.st.Location;
import tlc2.tool.EvalControl;
import tlc2.tool.StateVec;
import tlc2.tool.TLCState;
import tlc2.tool.coverage.CostModel;
import tlc2.tool.impl.FastTool;
import tlc2.tool.impl.ModelConfig;
import tlc2.util.Context;
import tlc2.util.Vect;
import tlc2.value.IValue;
import tlc2.value.impl.BoolValue;
import tlc2.value.impl.Value;
import util.UniqueString;

/** The {@link Evaluator} itself. One instance uses up its copy of TLC's classes. */
public final class TlcEvaluator implements Evaluator {
  private final Model model;
  private final FastTool tool;
  private final List<String> variables;
  private final UniqueString[] symbols;
  private final List<Action> actions;

  private final Map<Object, Integer> ids = new HashMap<>();
  private final List<Object> javaValues = new ArrayList<>();
  private final List<Value> tlcValues = new ArrayList<>();

  public TlcEvaluator(Model model) throws IOException {
    this.model = model;
    try (Scratch scratch = Scratch.create()) {
      Files.writeString(scratch.path().resolve("model.cfg"), model.config());
      tool = ToolLoader.load(model, scratch.path());
    }
    symbols =
        Arrays.stream(tool.getSpecProcessor().getVariablesNodes())
            .map(node -> node.getName())
            .toArray(UniqueString[]::new);
    variables = Arrays.stream(symbols).map(UniqueString::toString).toList();
    actions = Arrays.stream(tool.getActions()).map(TlcEvaluator::describe).toList();
    for (ExprNode assumption : tool.getAssumptions()) {
      if (!isTrue(assumption, Context.Empty, TLCState.Empty, TLCState.Empty)) {
        throw new SpecException("the assumption at " + assumption.getLocation() + " is false");
      }
    }
  }

  private static Action describe(tlc2.tool.Action action) {
    OpDefNode definition = action.getOpDef();
    Object first =
        definition == null || definition.getArity() == 0
            ? null
            : action.con.lookup(definition.getParams()[0]);
    return new Action(action.getName().toString(), asTask(first));
  }

  static @Nullable ModelValue asTask(@Nullable Object value) {
    return value instanceof tlc2.value.impl.ModelValue named
        ? new ModelValue(named.val.toString())
        : null;
  }

  @Override
  public List<String> variables() {
    return variables;
  }

  @Override
  public int idOf(Object value) {
    Integer known = ids.get(value);
    return known != null ? known : intern(Values.canonical(value));
  }

  private int intern(Object canonical) {
    Integer known = ids.get(canonical);
    if (known != null) {
      return known;
    }
    tlcValues.add(guarded(() -> TlcValues.toTlc(canonical)));
    javaValues.add(canonical);
    ids.put(canonical, javaValues.size() - 1);
    return javaValues.size() - 1;
  }

  @Override
  public Object valueOf(int id) {
    return javaValues.get(id);
  }

  @Override
  public List<int[]> initialStates() {
    int[] nothing = new int[symbols.length];
    Arrays.fill(nothing, UNASSIGNED);
    return guarded(() -> fromTlc(tool.getInitStates(), nothing, nothing));
  }

  @Override
  public List<Action> actions() {
    return actions;
  }

  @Override
  public List<int[]> successors(int action, int[] state) {
    return guarded(
        () -> fromTlc(tool.getNextStates(tool.getActions()[action], toTlc(state)), state, state));
  }

  @Override
  public List<int[]> successors(int action, int[] state, int[] wanted) {
    return guarded(
        () ->
            fromTlc(
                PartialSteps.complete(tool, tool.getActions()[action], toTlc(state), toTlc(wanted)),
                wanted,
                state));
  }

  @Override
  public Predicate<String> usedBy(int action) {
    tlc2.tool.Action found = tool.getActions()[action];
    return new VariableUses(tool, found.pred, found.con)::includes;
  }

  @Override
  public Formula statePredicate(String name) {
    return predicate(name, LevelConstants.VariableLevel, "a state predicate");
  }

  @Override
  public Formula stepPredicate(String name) {
    return predicate(name, LevelConstants.ActionLevel, "an action");
  }

  @Override
  public Optional<Formula> stepProperty(String name) {
    List<Term> parts = term(name).conjuncts(tool);
    return parts.size() == 1 && parts.get(0).isStepProperty()
        ? Optional.of(formula(parts.get(0).operand(0)))
        : Optional.empty();
  }

  private Formula predicate(String name, int level, String what) {
    OpDefNode definition = definition(name);
    if (definition.getLevel() > level) {
      throw new SpecException(name + " in " + model.name() + " is not " + what);
    }
    return formula(term(name));
  }

  Formula formula(Term term) {
    VariableUses uses = new VariableUses(tool, term.node(), term.context());
    return new Formula() {
      @Override
      public boolean test(int[] from, int[] to) {
        return isTrue(term.node(), term.context(), toTlc(from), toTlc(to));
      }

      @Override
      public boolean uses(String variable) {
        return uses.includes(variable);
      }
    };
  }

  private Term term(String name) {
    return new Term(definition(name).getBody(), Context.Empty);
  }

  @Override
  public List<LeadsTo> leadsTo(String name) {
    return guarded(() -> new TemporalShapes(this, tool, name).split(term(name)));
  }

  @Override
  public String wordsFor(String name) {
    Location location = definition(name).getLocation();
    return Comments.above(model.fileOf(location.source()), location.beginLine()).orElse(name);
  }

  @Override
  public Checks checks() {
    ModelConfig config = tool.getModelConfig();
    List<String> properties = names(config.getProperties());
    Set<String> liveness =
        properties.stream()
            .filter(name -> !term(name).conjuncts(tool).stream().allMatch(Term::isSafety))
            .collect(Collectors.toSet());
    return new Checks(
        config.getSpec(),
        names(config.getInvariants()),
        properties,
        liveness,
        ToolLoader.reductions(tool));
  }

  private static List<String> names(Vect<?> names) {
    return IntStream.range(0, names.size()).mapToObj(i -> names.elementAt(i).toString()).toList();
  }

  @Override
  public boolean isBrokenBy(String name, int @Nullable [] from, int[] to) {
    if (checks().invariants().contains(name)) {
      return !statePredicate(name).test(to, to);
    }
    return term(name).conjuncts(tool).stream().anyMatch(part -> isBrokenBy(part, from, to));
  }

  private boolean isBrokenBy(Term part, int @Nullable [] from, int[] to) {
    if (part.isInvariant()) {
      return !formula(part.operand(0)).test(to, to);
    }
    return from == null
        ? part.isStatePredicate() && !formula(part).test(to, to)
        : part.isStepProperty() && !formula(part.operand(0)).test(from, to);
  }

  @Override
  public Optional<List<Optional<ModelValue>>> ownersIfPrivate(Set<String> hidden) {
    List<Optional<ModelValue>> owners = new ArrayList<>();
    for (tlc2.tool.Action action : tool.getActions()) {
      Footprint footprint = new Footprint(action, hidden);
      if (!footprint.isPrivate()) {
        return Optional.empty();
      }
      owners.add(footprint.owner());
    }
    return Optional.of(owners);
  }

  private OpDefNode definition(String name) {
    OpDefNode definition = tool.getRootModule().getOpDef(name);
    if (definition == null || definition.getArity() != 0) {
      throw new SpecException(model.name() + " defines no " + name + " without parameters");
    }
    return definition;
  }

  private boolean isTrue(SemanticNode expression, Context context, TLCState from, TLCState to) {
    IValue value =
        guarded(
            () ->
                tool.eval(
                    expression, context, from, to, EvalControl.Clear, CostModel.DO_NOT_RECORD));
    if (value instanceof BoolValue flag) {
      return flag.val;
    }
    throw new SpecException("the formula at " + expression.getLocation() + " is not a Boolean");
  }

  private TLCState toTlc(int[] state) {
    TLCState result = TLCState.Empty.createEmpty();
    for (int i = 0; i < state.length; i++) {
      if (state[i] != UNASSIGNED) {
        result.bind(symbols[i], tlcValues.get(state[i]));
      }
    }
    return result;
  }

  /** Converts states. TLC hands back the very values that it was given, which saves the work. */
  @SuppressWarnings("ReferenceEquality")
  private List<int[]> fromTlc(StateVec states, int[] likely, int[] otherwise) {
    List<int[]> result = new ArrayList<>(states.size());
    for (int s = 0; s < states.size(); s++) {
      int[] state = new int[symbols.length];
      for (int i = 0; i < state.length; i++) {
        IValue value = states.elementAt(s).lookup(symbols[i]);
        int guess = likely[i] != UNASSIGNED ? likely[i] : otherwise[i];
        if (value == null) {
          state[i] = UNASSIGNED;
        } else if (guess != UNASSIGNED && value == tlcValues.get(guess)) {
          state[i] = guess;
        } else {
          state[i] = intern(TlcValues.toJava(value));
        }
      }
      result.add(state);
    }
    return result;
  }

  private <T> T guarded(Supplier<T> evaluation) {
    try {
      return evaluation.get();
    } catch (SpecException e) {
      throw e;
    } catch (RuntimeException e) {
      throw new SpecException("TLC cannot evaluate " + model.name() + ": " + e.getMessage());
    }
  }
}
