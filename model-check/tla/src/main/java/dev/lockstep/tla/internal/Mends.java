package dev.lockstep.tla.internal;

import static java.util.Map.entry;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * Where TLC's classes are changed as they are loaded, for the wrong answers that docs/own-spec.md
 * lists. Each hook says what it mends.
 */
final class Mends {
  private static final String STATE_LOOKUP = "lookup .*TLCState";
  private static final String ONE_EXCEPT = "takeExcept \\(Ltlc2/value/impl/ValueExcept";

  private static final Map<String, Consumer<ClassEditor>> EDITS =
      Map.ofEntries(
          entry("tlc2.tool.impl.Tool", Mends::tool),
          entry(
              "tlc2.tool.impl.SpecProcessor",
              type -> type.mapResult(".*", "getInvariants|getProperties", "Obligations.withheld")),
          entry(
              "tlc2.tool.impl.SymbolNodeValueLookupProvider",
              type -> {
                type.redirect("getVal", "lookup .*SymbolNode;\\)Ljava", "Enabling.passedOn");
                type.after("getVar", "Lookups.variable");
              }),
          entry(
              "tlc2.tool.impl.Spec", type -> type.after("getPrimedVar", "Lookups.primedVariable")),
          entry("tlc2.tool.impl.FastTool", type -> type.after("evalAppl", "Favours.applied")),
          entry("tlc2.tool.TLCStateFun", type -> type.replace("copy", "Enabling.copy")),
          entry(
              "tlc2.tool.liveness.LNStateEnabled",
              type -> type.redirect("eval", "branch", "Enabling.branch")),
          entry(
              "tlc2.tool.liveness.Liveness",
              type -> type.replace("parseLiveness", "LiveNodes.counterexamples")),
          entry(
              "tlc2.tool.liveness.LiveCheck$TableauLiveChecker",
              type -> type.redirect("addNextState", "recordNode", "LiveNodes.recordNode")),
          entry("tlc2.value.impl.LazyValue", type -> type.addField("memo")),
          entry(
              "tlc2.value.impl.FcnLambdaValue",
              type -> type.replace("toTuple", "Functions.toTuple")),
          entry(
              "tlc2.value.impl.FcnRcdValue",
              type -> {
                type.mapArgument(ONE_EXCEPT, "Functions.ownCursor");
                type.after("deepCopy", "Functions.withOwnDomain");
              }),
          entry(
              "tlc2.value.impl.RecordValue",
              type -> type.mapArgument(ONE_EXCEPT, "Functions.ownCursor")),
          entry(
              "tlc2.value.impl.TupleValue",
              type -> type.mapArgument(ONE_EXCEPT, "Functions.ownCursor")),
          entry(
              "tlc2.value.impl.SetOfFcnsValue",
              type -> {
                type.replace("equals", "EmptySets.areEqual");
                type.after("isFinite", "EmptySets.isFinite");
              }),
          entry(
              "tlc2.value.impl.SetOfRcdsValue",
              type -> type.after("isFinite", "EmptySets.isFinite")),
          entry(
              "tlc2.value.impl.SetOfTuplesValue",
              type -> type.after("isFinite", "EmptySets.isFinite")),
          entry("tlc2.value.impl.UserValue", type -> type.after("isFinite", "EmptySets.isFinite")),
          entry(
              "tlc2.util.BufferedRandomAccessFile",
              type -> type.after("init", "FileBuffers.giveOwn")),
          entry("tlc2.module.TLC", type -> type.after("TLCEval", "Functions.withListedDomain")),
          entry("tlc2.module.Naturals", type -> type.after("Divide", "Functions.roundedDown")),
          entry(
              "tla2sany.parser.TLAplusParser",
              type -> {
                type.before("Expression", "Nesting.enter");
                type.after("Expression", "Nesting.leave");
              }),
          entry(
              "tla2sany.semantic.Generator", type -> type.replace("generateProof", "Proofs.skip")),
          entry("tla2sany.drivers.SANY", type -> type.after("frontEndMain", "Nesting.measure")));

  private static final Map<String, byte[]> MENDED = new ConcurrentHashMap<>();

  private Mends() {}

  /** The numbers are the slots of parameters: the two states, and the flags of an evaluation. */
  private static void tool(ClassEditor type) {
    type.after("<init> \\((Ljava/lang/String;){3}Lutil", "Obligations.install");
    type.redirect("getInitStates", "addElement", "Obligations.addInitial");
    type.redirect("getNextStates0|getNextStatesAllAssigned", "addElement", "Obligations.addNext");

    type.redirect("evalApplImpl", STATE_LOOKUP, "Lookups.value", 4, 5);
    type.redirect(".*", STATE_LOOKUP, "Lookups.meaning");

    type.redirect("evalApplImpl", "branch", "Enabling.branch");
    type.mapResult("enabled\\w+", "getVar|getPrimedVar", "Enabling.primed");

    type.redirectTest("getInitStatesAppl", "FcnLambdaValue", "Functions.isItsBody", 4);
    type.redirectTest("getNextStatesApplSwitch", "FcnLambdaValue", "Functions.isItsBody", 5);
    type.redirectTest("enabledApplImpl", "FcnLambdaValue", "Functions.isItsBody", 4);
  }

  /** Returns the class file with this name, mended if it needs to be. */
  static byte[] classFile(String name) {
    if (!EDITS.containsKey(name) && !ShortcutEdits.EDITS.containsKey(name)) {
      return IsolatingLoader.classFile(name);
    }
    return MENDED.computeIfAbsent(
        name,
        any -> {
          ClassEditor editor = new ClassEditor(IsolatingLoader.classFile(name));
          EDITS.getOrDefault(name, type -> {}).accept(editor);
          ShortcutEdits.EDITS.getOrDefault(name, type -> {}).accept(editor);
          return editor.bytes();
        });
  }
}
