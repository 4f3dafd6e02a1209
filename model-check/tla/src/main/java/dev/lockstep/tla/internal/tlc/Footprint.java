package dev.lockstep.tla.internal.tlc;

import dev.lockstep.tla.ModelValue;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tla2sany.semantic.ASTConstants;
import tla2sany.semantic.AtNode;
import tla2sany.semantic.ExprOrOpArgNode;
import tla2sany.semantic.FormalParamNode;
import tla2sany.semantic.LetInNode;
import tla2sany.semantic.NumeralNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpArgNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.StringNode;
import tla2sany.semantic.SymbolNode;
import tlc2.tool.ToolGlobals;
import tlc2.util.Context;
import util.UniqueString;

/**
 * Reads off an action's text which tasks' entries of the hidden variables it can touch. Only three
 * uses of a hidden {@code v} count as private: {@code v[t]}, {@code v' = [v EXCEPT ![t]...]} and
 * {@code UNCHANGED v}. Any other use, and any construct not known here, makes the action shared.
 */
final class Footprint {
  private final Set<String> hidden;
  private final Set<ModelValue> tasks = new HashSet<>();
  private final Set<OpDefNode> entered = new HashSet<>();
  private boolean shared;

  Footprint(tlc2.tool.Action action, Set<String> hidden) {
    this.hidden = hidden;
    walk(action.pred, action.con);
  }

  boolean isPrivate() {
    return !shared && tasks.size() <= 1;
  }

  Optional<ModelValue> owner() {
    return tasks.stream().findFirst();
  }

  private void walk(SemanticNode node, Context context) {
    if (node instanceof OpApplNode application) {
      walkApplication(application, context);
    } else if (node instanceof LetInNode let) {
      walk(let.getBody(), context);
    } else if (node instanceof OpArgNode argument) {
      enter(argument.getOp(), new ExprOrOpArgNode[0], context);
    } else if (!(node instanceof StringNode
        || node instanceof NumeralNode
        || node instanceof AtNode)) {
      shared = true;
    }
  }

  private void walkApplication(OpApplNode node, Context context) {
    ExprOrOpArgNode[] args = node.getArgs();
    if (hiddenVariable(node) != null) {
      shared = true;
    } else if (is(node, ASTConstants.OP_fa) && hiddenVariable(unprimed(args[0])) != null) {
      index(args[1], context);
    } else if (is(node, ToolGlobals.OP_unchanged)) {
      walkUnchanged(args[0], context);
    } else if (is(node, ToolGlobals.OP_eq) && isUpdate(args[0], args[1])) {
      walkUpdate(((OpApplNode) args[1]).getArgs(), context);
    } else {
      for (ExprOrOpArgNode arg : args) {
        // The OTHER arm of a CASE has no guard.
        if (arg != null) {
          walk(arg, context);
        }
      }
      if (node.getBdedQuantBounds() != null) {
        Arrays.stream(node.getBdedQuantBounds()).forEach(bound -> walk(bound, context));
      }
      enter(node.getOperator(), args, context);
    }
  }

  /** Walks a definition. A parameter is a known task only where its argument is one. */
  private void enter(SymbolNode operator, ExprOrOpArgNode[] args, Context context) {
    if (!(operator instanceof OpDefNode definition)
        || definition.getKind() != ASTConstants.UserDefinedOpKind
        || definition.getLevel() == 0) {
      return;
    }
    if (!entered.add(definition)) {
      shared = true;
      return;
    }
    Context inner = context;
    FormalParamNode[] parameters = definition.getParams();
    for (int i = 0; i < parameters.length; i++) {
      Object task = i < args.length ? boundValue(args[i], context) : null;
      inner = inner.cons(parameters[i], task == null ? "unknown" : task);
    }
    walk(definition.getBody(), inner);
    entered.remove(definition);
  }

  private boolean isUpdate(ExprOrOpArgNode left, ExprOrOpArgNode right) {
    String variable = is(left, ToolGlobals.OP_prime) ? hiddenVariable(unprimed(left)) : null;
    return variable != null
        && is(right, ASTConstants.OP_exc)
        && variable.equals(hiddenVariable(((OpApplNode) right).getArgs()[0]));
  }

  private void walkUpdate(ExprOrOpArgNode[] except, Context context) {
    for (int i = 1; i < except.length; i++) {
      ExprOrOpArgNode[] pathAndValue = ((OpApplNode) except[i]).getArgs();
      index(((OpApplNode) pathAndValue[0]).getArgs()[0], context);
      walk(except[i], context);
    }
  }

  private void walkUnchanged(ExprOrOpArgNode node, Context context) {
    if (hiddenVariable(node) != null) {
      return;
    }
    if (is(node, ASTConstants.OP_tup)) {
      Arrays.stream(((OpApplNode) node).getArgs()).forEach(part -> walkUnchanged(part, context));
    } else if (node instanceof OpApplNode name
        && name.getOperator() instanceof OpDefNode definition
        && definition.getKind() == ASTConstants.UserDefinedOpKind
        && definition.getArity() == 0) {
      walkUnchanged(definition.getBody(), context);
    } else {
      walk(node, context);
    }
  }

  private void index(ExprOrOpArgNode index, Context context) {
    ModelValue task = TlcEvaluator.asTask(boundValue(index, context));
    if (task == null) {
      shared = true;
    } else {
      tasks.add(task);
    }
  }

  private static @Nullable Object boundValue(ExprOrOpArgNode node, Context context) {
    return node instanceof OpApplNode name
            && name.getOperator() instanceof FormalParamNode parameter
        ? context.lookup(parameter)
        : null;
  }

  private @Nullable String hiddenVariable(ExprOrOpArgNode node) {
    if (node instanceof OpApplNode name
        && name.getOperator().getKind() == ASTConstants.VariableDeclKind) {
      String variable = name.getOperator().getName().toString();
      return hidden.contains(variable) ? variable : null;
    }
    return null;
  }

  private static ExprOrOpArgNode unprimed(ExprOrOpArgNode node) {
    return is(node, ToolGlobals.OP_prime) ? ((OpApplNode) node).getArgs()[0] : node;
  }

  private static boolean is(ExprOrOpArgNode node, UniqueString operator) {
    return node instanceof OpApplNode application
        && application.getOperator().getName().equals(operator);
  }
}
