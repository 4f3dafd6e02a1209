package dev.lockstep.tla.internal.tlc;

import static tla2sany.semantic.LevelConstants.ActionLevel;
import static tla2sany.semantic.LevelConstants.ConstantLevel;
import static tla2sany.semantic.LevelConstants.TemporalLevel;
import static tla2sany.semantic.LevelConstants.VariableLevel;

import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;
import tla2sany.semantic.ASTConstants;
import tla2sany.semantic.ExprOrOpArgNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpArgNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.SymbolNode;
import tla2sany.semantic.ThmOrAssumpDefNode;
import tlc2.tool.BuiltInOPs;
import tlc2.tool.ToolGlobals;
import tlc2.tool.impl.Tool;
import tlc2.util.Context;
import tlc2.value.impl.LazyValue;

/**
 * Says whether a term is constant, a state function, an action or temporal. SANY's answer knows
 * neither the arguments nor what the configuration replaces.
 */
final class Levels {
  private final Tool tool;
  private final Context context;
  private final IdentityHashMap<OpDefNode, Integer> known = new IdentityHashMap<>();

  private Levels(Tool tool, Context context) {
    this.tool = tool;
    this.context = context;
  }

  static int of(Tool tool, Term term) {
    return new Levels(tool, term.context()).level(term.node());
  }

  private int level(@Nullable SemanticNode node) {
    if (node instanceof OpApplNode call) {
      return application(call);
    } else if (node instanceof OpArgNode argument) {
      return meaning(tool.lookup(argument.getOp(), context, false));
    }
    Term inner = Term.within(tool, node, context);
    if (inner == null) {
      return ConstantLevel;
    }
    // What is known of a definition holds only under one substitution.
    return inner.context().equals(context) ? level(inner.node()) : of(tool, inner);
  }

  private int application(OpApplNode call) {
    int opcode = BuiltInOPs.getOpCode(call.getOperator().getName());
    if (BuiltInOPs.isTemporal(opcode)) {
      return TemporalLevel;
    } else if (BuiltInOPs.isAction(opcode)) {
      return ActionLevel;
    } else if (opcode == ToolGlobals.OPCODE_enabled) {
      return VariableLevel;
    }
    Object meaning = tool.lookup(call.getOperator(), context, false);
    int level = meaning(meaning);
    ExprOrOpArgNode[] args = call.getArgs();
    for (int i = 0; i < args.length; i++) {
      level = Math.max(level, Math.min(level(args[i]), ceiling(meaning, i)));
    }
    for (SemanticNode bound : call.getBdedQuantBounds()) {
      level = Math.max(level, level(bound));
    }
    return level;
  }

  /** An argument that is used only under ENABLED makes no action of the call. */
  private static int ceiling(Object meaning, int index) {
    return meaning instanceof OpDefNode definition
            && definition.getKind() == ASTConstants.UserDefinedOpKind
            && !definition.getInRecursive()
            && !definition.getBody().getLevelParams().contains(definition.getParams()[index])
        ? VariableLevel
        : TemporalLevel;
  }

  private int meaning(Object meaning) {
    if (meaning instanceof LazyValue argument) {
      return of(tool, new Term(argument.expr, argument.con));
    } else if (meaning instanceof ThmOrAssumpDefNode statement) {
      return level(statement.getBody());
    } else if (meaning instanceof OpDefNode definition) {
      // A recursive definition finds itself constant.
      Integer earlier = known.putIfAbsent(definition, ConstantLevel);
      int level = earlier != null ? earlier : level(definition.getBody());
      known.put(definition, level);
      return level;
    }
    return meaning instanceof SymbolNode symbol && symbol.getKind() == ASTConstants.VariableDeclKind
        ? VariableLevel
        : ConstantLevel;
  }
}
