package dev.lockstep.tla.internal.tlc;

import dev.lockstep.tla.ModelValue;
import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.DeepStack;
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
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla2sany.semantic.LevelConstants;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.SymbolNode;
import tla2sany.st.Location;
import tlc2.tool.EvalControl;
import tlc2.tool.StateVec;
import tlc2.tool.TLCState;
import tlc2.tool.coverage.CostModel;
import tlc2.tool.impl.FastTool;
import tlc2.tool.impl.ModelConfig;
import tlc2.util.Context;
import tlc2.value.IValue;
import tlc2.value.impl.BoolValue;
import tlc2.value.impl.OpValue;
import tlc2.value.impl.Value;
import util.UniqueString;

/** The {@link Evaluator} itself. A copy of TLC's classes serves one instance at a time. */
public final class TlcEvaluator implements Evaluator {
  private final Model model;
  private final FastTool tool;
  private final List<String> variables;
  private final UniqueString[] symbols;
  private final List<Action> actions;

  private final Map<ValueKey, Integer> ids = new HashMap<>();
  private final List<Object> javaValues = new ArrayList<>();
  private final List<Value> tlcValues = new ArrayList<>();

  private final AtomicBoolean retired = new AtomicBoolean();
  private final Recall recall;

  // By name, so that what is remembered of a formula serves all who ask for it.
  private final Map<String, Formula> predicates = new HashMap<>();
  private final Map<String, List<LeadsTo>> leadsTos = new HashMap<>();

  public TlcEvaluator(Model model) throws IOException {
    this(model, load(model));
  }

  TlcEvaluator(Model model, FastTool tool) {
    this.model = model;
    this.tool = tool;
    symbols =
        Arrays.stream(tool.getSpecProcessor().getVariablesNodes())
            .map(node -> node.getName())
            .toArray(UniqueString[]::new);
    variables = Arrays.stream(symbols).map(UniqueString::toString).toList();
    actions = Arrays.stream(tool.getActions()).map(TlcEvaluator::describe).toList();
    recall = new Recall(tool, tlcValues::get, value -> intern(TlcValues.toJava(value)));
  }

  private static FastTool load(Model model) throws IOException {
    Favours.watch();
    try (Scratch scratch = Scratch.create()) {
      Files.writeString(scratch.path().resolve("model.cfg"), model.configForTlc());
      return ToolLoader.load(model, scratch.path());
    }
  }

  @Override
  public boolean retire() {
    // A module that is written in Java may keep something of this spec.
    return !retired.getAndSet(true) && JavaModules.areBuiltIn();
  }

  @Override
  public List<Assumption> falseAssumptions() {
    return Stream.of(tool.getRootModule().getAssumptions())
        .distinct()
        .filter(each -> !each.getIsAxiom())
        .filter(each -> !isTrue(each.getAssume(), Context.Empty, TLCState.Empty, TLCState.Empty))
        .limit(1)
        .map(
            each ->
                new Assumption(
                    each.getDef() != null
                        ? each.getDef().getName().toString()
                        : "AssumptionAtLine" + Places.line(each),
                    Places.brief(each)))
        .toList();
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
    Integer known = ids.get(ValueKey.of(value));
    return known != null ? known : intern(Values.canonical(value));
  }

  private int intern(Object canonical) {
    ValueKey key = ValueKey.of(canonical);
    Integer known = ids.get(key);
    if (known != null) {
      return known;
    }
    tlcValues.add(guarded(() -> TlcValues.toTlc(canonical)));
    javaValues.add(canonical);
    ids.put(key, javaValues.size() - 1);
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
  public List<String> argumentsOf(int action) {
    tlc2.tool.Action found = tool.getActions()[action];
    return texts(
        Stream.ofNullable(found.getOpDef())
            .flatMap(definition -> Stream.of(definition.getParams()))
            .map(found.con::lookup));
  }

  @Override
  public List<String> boundIn(int action) {
    return texts(Bindings.values(tool.getActions()[action].con).stream());
  }

  private static List<String> texts(Stream<Object> values) {
    return values
        .filter(value -> value instanceof Value && !(value instanceof OpValue))
        .map(value -> value.toString().replaceAll("\\s+", " "))
        .toList();
  }

  @Override
  public List<int[]> successors(int action, int[] state) {
    List<int[]> found =
        guarded(
            () ->
                fromTlc(tool.getNextStates(tool.getActions()[action], toTlc(state)), state, state));
    recall.noteSuccessors(action, found.size());
    return found;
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
  public List<int[]> recalledSuccessors(int action, int[] state, int[] wanted) {
    return guarded(() -> recall.successors(action, state, wanted))
        .orElseGet(() -> successors(action, state, wanted));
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
    if (Levels.of(tool, term(name)) > level) {
      throw new SpecException(name + " in " + model.name() + " is not " + what);
    }
    return predicates.computeIfAbsent(name, unused -> formula(term(name)));
  }

  Formula formula(Term term) {
    VariableUses uses = new VariableUses(tool, term.node(), term.context());
    BiFunction<int[], int[], Optional<Boolean>> known = recall.test(term);
    return new Formula() {
      @Override
      public boolean test(int[] from, int[] to) {
        return isTrue(term.node(), term.context(), toTlc(from), toTlc(to));
      }

      @Override
      public boolean recalledTest(int[] from, int[] to) {
        return guarded(() -> known.apply(from, to)).orElseGet(() -> test(from, to));
      }

      @Override
      public boolean uses(String variable) {
        return uses.includes(variable);
      }
    };
  }

  private Term term(String name) {
    return Term.named(tool, name);
  }

  @Override
  public List<LeadsTo> leadsTo(String name) {
    return leadsTos.computeIfAbsent(
        name, unused -> guarded(() -> new TemporalShapes(this, tool, name).split(term(name))));
  }

  @Override
  public boolean treatsTasksAlike() {
    return guarded(() -> Favours.noneSoFar(tool, model));
  }

  @Override
  public String wordsFor(String name) {
    SymbolNode symbol = Term.symbol(tool, name);
    Location location =
        (tool.lookup(symbol, Context.Empty, false) instanceof OpDefNode meant ? meant : symbol)
            .getLocation();
    return Places.textOf(location.source())
        .flatMap(text -> Comments.above(text.text(), location.beginLine()))
        .orElse(name);
  }

  @Override
  public Checks checks() {
    ModelConfig config = tool.getModelConfig();
    Obligations obligations = Obligations.installed();
    Caveats caveats = new Caveats(tool, model);
    return new Checks(
        obligations.fairness().isConstant() ? "" : config.getSpec(),
        Obligations.names(config.getInvariants()),
        Obligations.names(config.getProperties()),
        obligations.properties().entrySet().stream()
            .filter(property -> property.getValue().hasLiveness())
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet()),
        ToolLoader.reductions(tool),
        caveats.assumed(),
        caveats.notChecked(),
        obligations.tooManyCases());
  }

  @Override
  public Object valueIn(String name, int[] from, int[] to) {
    Term term = term(name);
    return guarded(
        () -> TlcValues.toJava(evaluate(term.node(), term.context(), toTlc(from), toTlc(to))));
  }

  @Override
  public boolean isBrokenBy(String name, List<int[]> behaviour, int loopStart) {
    Conjuncts property = Objects.requireNonNull(Obligations.installed().properties().get(name));
    List<TLCState> states = behaviour.stream().map(this::toTlc).toList();
    return guarded(
        () ->
            !property.allows(tool, states)
                || (loopStart >= 0
                    && !new Lasso(tool, states, loopStart).satisfies(property.rest())));
  }

  @Override
  public Optional<String> unmetBy(List<int[]> behaviour, int loopStart) {
    Lasso lasso = new Lasso(tool, behaviour.stream().map(this::toTlc).toList(), loopStart);
    return guarded(
        () ->
            Obligations.installed().fairness().conjuncts().stream()
                .filter(part -> !lasso.satisfies(loopStart < 0 ? part.withoutFairness() : part))
                .findFirst()
                .map(part -> Places.brief(part.place().node())));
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

  private boolean isTrue(SemanticNode expression, Context context, TLCState from, TLCState to) {
    if (guarded(() -> evaluate(expression, context, from, to)) instanceof BoolValue flag) {
      return flag.val;
    }
    throw new SpecException("the formula at " + expression.getLocation() + " is not a Boolean");
  }

  private IValue evaluate(SemanticNode expression, Context context, TLCState from, TLCState to) {
    return tool.eval(expression, context, from, to, EvalControl.Clear, CostModel.DO_NOT_RECORD);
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
    if (retired.get()) {
      throw new IllegalStateException("the evaluator of " + model.name() + " has been released");
    }
    try {
      return evaluation.get();
    } catch (SpecException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      String cause = Complaints.isOverflow(e.toString()) ? DeepStack.OVERFLOW : e.getMessage();
      throw new SpecException(
          "TLC cannot evaluate " + model.name() + ": " + Places.inUserTerms(String.valueOf(cause)));
    }
  }
}
