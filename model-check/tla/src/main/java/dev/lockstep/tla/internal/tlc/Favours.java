package dev.lockstep.tla.internal.tlc;

import dev.lockstep.tla.internal.Model;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tla2sany.semantic.ASTConstants;
import tla2sany.semantic.ModuleNode;
import tla2sany.semantic.OpApplNode;
import tlc2.tool.IContextEnumerator;
import tlc2.tool.TLCState;
import tlc2.tool.coverage.CostModel;
import tlc2.tool.impl.FastTool;
import tlc2.util.Context;
import tlc2.value.impl.BoolValue;
import tlc2.value.impl.Value;
import util.UniqueString;

/**
 * Notices when a spec favours one task over another. TLA+ itself can only compare model values for
 * equality. So that takes a constant that names a task, a CHOOSE with several answers, or an
 * operator that is written in Java.
 */
public final class Favours {
  private static final Pattern TASK = Pattern.compile("\\bt\\d+\\b");

  /** Of the standard modules that are written in Java, those that treat all model values alike. */
  private static final Set<String> EVEN_HANDED =
      Set.of("Naturals", "Integers", "Reals", "Sequences", "FiniteSets", "Bags", "TLC");

  /** The exceptions in the module TLC. */
  private static final List<String> PARTIAL =
      List.of("ToString", "RandomElement", "TLCGet", "JavaTime");

  /** Those, in the table of names that the current spec has. */
  private static Set<UniqueString> partial = Set.of();

  private static boolean watching;
  private static boolean seen;

  private Favours() {}

  /** Begins anew, for the spec that is being loaded. */
  static void reset() {
    seen = false;
    partial = PARTIAL.stream().map(UniqueString::uniqueStringOf).collect(Collectors.toSet());
  }

  /** Watches all evaluations from now on. */
  static void watch() {
    watching = true;
  }

  /** Whether all that has been evaluated would have gone the same way with the tasks renamed. */
  static boolean noneSoFar(FastTool tool, Model model) {
    String constants = model.config().replaceFirst("(?m)^\\s*Tasks\\s*=\\s*\\{[^}]*}", "");
    return !seen
        && JavaModules.areBuiltIn()
        && !TASK.matcher(constants).find()
        && Stream.of(tool.getSpecProcessor().getModuleTbl().getModuleNodes())
            .map(ModuleNode::getName)
            .map(UniqueString::toString)
            .allMatch(name -> EVEN_HANDED.contains(name) || isAllTla(model, name));
  }

  private static boolean isAllTla(Model model, String module) {
    return Files.exists(model.fileOf(module))
        && !Files.exists(model.fileOf(module).resolveSibling(module + ".class"));
  }

  /** The hook after each application of an operator. */
  public static Value applied(
      Value result,
      FastTool tool,
      OpApplNode node,
      Context context,
      TLCState from,
      TLCState to,
      int control) {
    if (watching && !seen) {
      UniqueString operator = node.getOperator().getName();
      if (operator.equals(ASTConstants.OP_bc)) {
        seen = choosesAmongTasks(tool, node, context, from, to, control) || seen;
      } else if (node.getOperator().getArity() <= 1 && partial.contains(operator)) {
        seen = true;
      }
    }
    return result;
  }

  /** Among answers that name no task, TLC takes the least, however the tasks are named. */
  private static boolean choosesAmongTasks(
      FastTool tool, OpApplNode node, Context context, TLCState from, TLCState to, int control) {
    int answers = 0;
    boolean namesTask = false;
    try {
      IContextEnumerator bindings = tool.contexts(node, context, from, to, control);
      for (Context bound = bindings.nextElement(); bound != null; bound = bindings.nextElement()) {
        Value holds =
            tool.eval(node.getArgs()[0], bound, from, to, control, CostModel.DO_NOT_RECORD);
        if (((BoolValue) holds).val) {
          answers++;
          for (var name : node.getBdedQuantSymbolLists()[0]) {
            namesTask |= TASK.matcher(String.valueOf(bound.lookup(name))).find();
          }
        }
      }
    } catch (RuntimeException e) {
      // Under other names, TLC might have come to that member first.
      return true;
    }
    return answers > 1 && namesTask;
  }
}
