package dev.lockstep.tla.internal.tlc;

import dev.lockstep.tla.internal.Libraries;
import dev.lockstep.tla.internal.Model;
import dev.lockstep.tla.internal.ModuleText;
import java.nio.file.Files;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tla2sany.semantic.AssumeNode;
import tla2sany.semantic.ModuleNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.SymbolNode;
import tlc2.output.EC;
import tlc2.output.OutputCollector;
import tlc2.tool.Action;
import tlc2.tool.impl.ModelConfig;
import tlc2.tool.impl.Tool;
import tlc2.util.Vect;

/** Says what a search of a model by TLC takes for granted, and what it leaves out. */
final class Caveats {
  /** The operators whose value does not follow from the state. */
  private static final Set<String> IMPURE =
      Set.of(
          "RandomElement",
          "RandomSubset",
          "RandomSetOfSubsets",
          "RandomSubsetSet",
          "JavaTime",
          "TLCGet");

  private final Tool tool;
  private final Model model;
  private final ModelConfig config;
  private final Obligations obligations = Obligations.installed();

  Caveats(Tool tool, Model model) {
    this.tool = tool;
    this.model = model;
    config = tool.getModelConfig();
  }

  List<String> assumed() {
    List<String> assumed = new ArrayList<>();
    if (!config.getSymmetry().isEmpty()) {
      assumed.add("The spec and its properties are symmetric under " + config.getSymmetry() + ".");
    }
    if (!config.getView().isEmpty()) {
      assumed.add("States that agree on " + config.getView() + " behave alike.");
    }
    if (obligations.searchesLiveness() && !obligations.fairness().isConstant()) {
      assumed.add("Each prefix of a behaviour can go on to meet the spec's fairness.");
    }
    Set<String> definitions = names(tool.getRootModule().getOpDefs());
    new TreeMap<>(config.getOverrides())
        .forEach(
            (name, other) -> {
              if (definitions.contains(name)) {
                assumed.add(other + " stands in for " + name + ", as the configuration says.");
              }
            });
    OutputCollector.getAllMessages().stream()
        .filter(warning -> warning.getMessageCode() == EC.TLC_SUBSCRIPT_CONTAIN_NO_STATE_VAR)
        .map(warning -> warning.getParameters()[0])
        .distinct()
        .forEach(name -> assumed.add(name + " changes only with Next, whose subscript omits it."));
    moduleNames()
        .filter(name -> JavaModules.BUILT_IN.contains(name) && Files.exists(model.fileOf(name)))
        .forEach(
            name -> assumed.add(name + ".tla agrees with TLC's built-in module " + name + "."));
    moduleNames()
        .filter(name -> !JavaModules.BUILT_IN.contains(name) && Places.textOf(name).isPresent())
        .filter(name -> Libraries.hasJava(model.fileOf(name)))
        .forEach(
            name ->
                assumed.add(
                    "The TLA+ in %s.tla says what its Java class does, which only --tla-tools runs."
                        .formatted(name)));
    moduleNames()
        .filter(name -> Places.textOf(name).filter(ModuleText::isTranslatedHere).isPresent())
        .forEach(
            name -> assumed.add(name + ".tla's PlusCal means what its translation here does."));
    ownAssumptions()
        .filter(AssumeNode::getIsAxiom)
        .forEach(axiom -> assumed.add("The AXIOM at " + Places.brief(axiom) + " is true."));
    return assumed;
  }

  List<String> notChecked() {
    List<String> left = new ArrayList<>();
    if (!config.getCheckDeadlock()) {
      left.add("deadlock");
    }
    Obligations.names(config.getConstraints())
        .forEach(name -> left.add("what follows a state outside the CONSTRAINT " + name));
    Obligations.names(config.getActionConstraints())
        .forEach(name -> left.add("what follows a step outside the ACTION_CONSTRAINT " + name));
    obligations
        .properties()
        .forEach(
            (name, parts) -> {
              if (parts.isInitialOnly()) {
                left.add(name + " after the first state, since it is a PROPERTY with no []");
              }
            });
    unknownConstants()
        .forEach(
            name -> left.add("the configuration's " + name + ", which the spec does not have"));
    Set<AssumeNode> own = ownAssumptions().collect(Collectors.toSet());
    modules()
        .filter(module -> !Stream.of(module.getAssumptions()).allMatch(own::contains))
        .forEach(module -> left.add("the ASSUMEs of the instantiated module " + module.getName()));
    moduleNames()
        .forEach(
            name ->
                Places.textOf(name)
                    .filter(ModuleText::ignoresAlgorithm)
                    .ifPresent(
                        text ->
                            left.add(
                                "the PlusCal at %s.tla:%d, which has no marked translation"
                                    .formatted(name, text.algorithm()))));
    if (Proofs.wereSkipped()) {
      left.add("the proofs in the spec");
    }
    impureCalls().forEach((name, place) -> left.add("other values of " + name + " at " + place));
    return left;
  }

  private Stream<ModuleNode> modules() {
    return Stream.of(tool.getSpecProcessor().getModuleTbl().getModuleNodes());
  }

  private Stream<String> moduleNames() {
    return modules().map(module -> module.getName().toString());
  }

  private Stream<AssumeNode> ownAssumptions() {
    return Stream.of(tool.getRootModule().getAssumptions()).distinct();
  }

  private static Set<String> names(SymbolNode[] symbols) {
    return Stream.of(symbols).map(each -> each.getName().toString()).collect(Collectors.toSet());
  }

  /** A line such as {@code t1 = t1} only declares a model value. */
  private List<String> unknownConstants() {
    ModuleNode root = tool.getRootModule();
    List<String> unknown = new ArrayList<>();
    addUnknown(
        config.getConstants(),
        names(
            Stream.concat(Stream.of(root.getConstantDecls()), Stream.of(root.getOpDefs()))
                .toArray(SymbolNode[]::new)),
        unknown);
    Map<?, ?> byModule = config.getModConstants();
    byModule.forEach(
        (name, lines) ->
            addUnknown(
                (Vect<?>) lines,
                names(
                    modules()
                        .filter(module -> module.getName().toString().equals(name))
                        .flatMap(module -> Stream.of(module.getOpDefs()))
                        .toArray(SymbolNode[]::new)),
                unknown));
    return unknown.stream().distinct().toList();
  }

  private static void addUnknown(Vect<?> lines, Set<String> known, List<String> unknown) {
    IntStream.range(0, lines.size())
        .mapToObj(i -> Obligations.names((Vect<?>) lines.elementAt(i)))
        .filter(line -> !known.contains(line.get(0)) && !line.get(0).equals(line.get(1)))
        .forEach(line -> unknown.add(line.get(0)));
  }

  /** Returns, by name, a place where the behaviour or a property can call each. */
  private Map<String, String> impureCalls() {
    Deque<SemanticNode> open = new ArrayDeque<>();
    Vect<Action> initial = tool.getInitStateSpec();
    IntStream.range(0, initial.size()).forEach(i -> open.add(initial.elementAt(i).pred));
    Stream.of(tool.getActions()).forEach(action -> open.add(action.pred));
    Collections.addAll(open, tool.getModelConstraints());
    obligations.properties().keySet().forEach(name -> open.add(Term.symbol(tool, name)));
    config.getOverrides().values().stream()
        .flatMap(name -> Stream.ofNullable(tool.getRootModule().getOpDef(name)))
        .forEach(open::add);
    Set<SemanticNode> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Map<String, String> calls = new TreeMap<>();
    while (!open.isEmpty()) {
      SemanticNode node = open.remove();
      if (!seen.add(node)) {
        continue;
      }
      open.addAll(Nesting.parts(node));
      if (node instanceof OpApplNode call) {
        String name = call.getOperator().getName().toString().replaceFirst(".*!", "");
        if (IMPURE.contains(name)) {
          calls.putIfAbsent(name, Places.brief(call));
        }
      }
    }
    return calls;
  }
}
