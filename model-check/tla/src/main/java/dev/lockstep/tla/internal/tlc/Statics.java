package dev.lockstep.tla.internal.tlc;

import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tla2sany.parser.Operator;
import tlc2.TLCGlobals;
import tlc2.module.TLC;
import tlc2.output.MP;
import tlc2.output.OutputCollector;
import tlc2.tool.liveness.LiveWorker;
import tlc2.util.IdThread;
import tlc2.value.RandomEnumerableValues;
import util.InternTable;
import util.UniqueString;

/**
 * Lets one copy of TLC's classes check one model after another. Loading a spec sets most of TLC's
 * static fields anew, and this sets back the others that a search leaves changed, if it ends with a
 * verdict.
 *
 * <p>The one that matters is the table of names. It says which names are variables, and its order
 * is the order of strings and model values, which decides what CHOOSE picks. So each spec starts
 * from the same table, in each copy of TLC.
 */
final class Statics {
  /** The classes that put names in the table when they are initialised, and hold on to them. */
  private static final List<String> NAME_HOLDERS =
      List.of(
          "tla2sany.st.Location",
          "tla2sany.st.SyntaxTreeConstants",
          "tla2sany.parser.SyntaxTreeNode",
          "tla2sany.semantic.ASTConstants",
          "tla2sany.semantic.Generator",
          "tlc2.tool.ToolGlobals",
          "tlc2.tool.BuiltInOPs",
          "tlc2.tool.Action",
          "tlc2.module.TLC");

  private static final VarHandle MESSAGES = Internals.field(OutputCollector.class, "allMessages");

  private static @Nullable Map<String, UniqueString> firstNames;

  private Statics() {}

  /** Runs before each spec is loaded. */
  static void reset() {
    if (firstNames == null) {
      NAME_HOLDERS.forEach(Internals::initialise);
      Operator unused = Operator.VoidOperator();
      firstNames = UniqueString.internTbl.toMap();
    }
    UniqueString.initialize();
    InternTable table = UniqueString.internTbl;
    for (UniqueString name : firstNames.values()) {
      name.setLoc(-1);
      Internals.call(table, "put", UniqueString.class, name);
    }
    Internals.set(table, "tokenCnt", firstNames.size());

    ((List<?>) MESSAGES.get()).clear();
    Internals.set(Internals.field(MP.class, "instance").get(), "warningHistory", new util.Set());
    OutputCollector.setTrace(new ArrayList<>());
    if (TLCGlobals.mainChecker != null) {
      // Initialising that class registers a bean, which only one copy of TLC in a JVM can do.
      Internals.field(LiveWorker.class, "errFoundByThread").set(-1);
    }
    TLCGlobals.mainChecker = null;
    // What RandomElement and TLCGet go by.
    RandomEnumerableValues.reset();
    IdThread.resetCurrentState();
    Internals.field(TLC.class, "startTime").set(System.currentTimeMillis());
    Enabling.forget();
    Favours.reset();
    Proofs.reset();
    Nesting.reset();
    Shortcuts.uninstall();
  }
}
