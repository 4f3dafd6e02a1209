package dev.lockstep.tla.internal;

import static java.util.Map.entry;

import java.util.Map;
import java.util.function.Consumer;

/** Where TLC's classes are changed for speed alone. The hooks are idle until a search begins. */
final class ShortcutEdits {
  private static final String IMPURE = "Shortcuts.refuseImpure";

  static final Map<String, Consumer<ClassEditor>> EDITS =
      Map.ofEntries(
          entry(IsolatingLoader.BRIDGE + "Probe", ClassEditor::makeConcrete),
          entry("tlc2.value.impl.Value", type -> type.addField("interned")),
          entry("tlc2.value.impl.LazyValue", type -> type.addField("derived")),
          entry("tlc2.tool.impl.TLAClass", type -> type.after("loadClass", "JavaModules.found")),
          entry(
              "tlc2.tool.TLCStateMut",
              type -> {
                type.after("lookup", "Inquiry.opened");
                type.keep("fingerPrint");
                type.replace("fingerPrint", "Shortcuts.fingerprint");
              }),
          entry(
              "tlc2.tool.impl.Tool",
              type -> {
                // Slot 5 is the successor.
                type.redirect("processUnchangedImplVar", "lookup", "Inquiry.kept", 5);
                type.redirectTest("evalApplImpl", "FcnRcdValue", "Probe.isFunction");
              }),
          entry(
              "tlc2.tool.Worker",
              type -> {
                type.redirect("run", "getNextStates", "Shortcuts.addSuccessors");
                type.redirect("doNextCheckInvariants", "isValid", "Shortcuts.holdsIn");
                type.redirect("doNextCheckImplied", "isValid", "Shortcuts.holdsOn");
              }),
          entry(
              "tlc2.tool.liveness.LiveCheck$TableauLiveChecker",
              type -> type.redirect("addNextState", "getNextStates", "Shortcuts.successors")),
          entry(
              "tlc2.tool.liveness.AbstractDiskGraph",
              type -> type.redirect("getNode", "getNodeFromDisk", "GraphNodes.read")),
          entry("tlc2.util.MemIntStack", ClassEditor::dropLocks),
          entry("tlc2.tool.liveness.OrderOfSolution", ShortcutEdits::liveness),
          entry("tlc2.tool.liveness.TBGraphNode", ShortcutEdits::liveness),
          entry("tlc2.tool.liveness.LNConj", ShortcutEdits::liveness),
          entry("tlc2.tool.liveness.LNDisj", ShortcutEdits::liveness),
          entry("tlc2.tool.liveness.LNNeg", ShortcutEdits::liveness),
          entry(
              "tlc2.module.TLC",
              type -> {
                type.before("PrintT?|ToString|JavaTime|TLCGet|TLCSet|RandomElement", IMPURE);
                type.makeWritable("startTime");
              }),
          entry("tlc2.module.Randomization", type -> type.before("Random\\w+", IMPURE)));

  private ShortcutEdits() {}

  private static void liveness(ClassEditor type) {
    type.redirect(".*", "eval", "Shortcuts.isTrue");
  }
}
