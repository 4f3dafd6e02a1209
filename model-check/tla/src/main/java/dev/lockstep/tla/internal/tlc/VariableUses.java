package dev.lockstep.tla.internal.tlc;

import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla2sany.semantic.ASTConstants;
import tla2sany.semantic.AtNode;
import tla2sany.semantic.ExprOrOpArgNode;
import tla2sany.semantic.LetInNode;
import tla2sany.semantic.NumeralNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpArgNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.StringNode;
import tla2sany.semantic.SubstInNode;
import tla2sany.semantic.SymbolNode;
import tlc2.tool.ToolGlobals;
import tlc2.tool.impl.FastTool;
import tlc2.util.Context;
import tlc2.value.impl.LazyValue;

/**
 * Reads off a formula's text which variables' values can matter to it. Of any other variable it can
 * tell only whether it is unchanged. A construct that is not known here makes all of them matter.
 */
final class VariableUses {
  private record Visit(OpDefNode definition, Context context) {}

  private final FastTool tool;
  private final Set<String> used = new HashSet<>();
  private final Set<Visit> visited = new HashSet<>();
  private boolean unknown;

  VariableUses(FastTool tool, SemanticNode formula, Context context) {
    this.tool = tool;
    walk(formula, context);
  }

  boolean includes(String variable) {
    return unknown || used.contains(variable);
  }

  private void walk(@Nullable SemanticNode node, Context context) {
    if (node instanceof OpApplNode application) {
      walkApplication(application, context);
    } else if (node instanceof LetInNode let) {
      walk(let.getBody(), context);
    } else if (node instanceof OpArgNode argument) {
      follow(argument.getOp(), context);
    } else if (node instanceof SubstInNode instance) {
      Stream.of(instance.getSubsts())
          .forEach(substitution -> walk(substitution.getExpr(), context));
      walk(instance.getBody(), context);
    } else {
      // A built-in operator has no body, and the OTHER arm of a CASE has no guard.
      unknown |=
          !(node == null
              || node instanceof StringNode
              || node instanceof NumeralNode
              || node instanceof AtNode);
    }
  }

  /** Every argument counts as used, so the parameters of what is called need no binding. */
  private void walkApplication(OpApplNode node, Context context) {
    ExprOrOpArgNode[] args = node.getArgs();
    if (node.getOperator().getName().equals(ToolGlobals.OP_unchanged)) {
      walkUnchanged(args[0], context);
    } else if (node.getOperator().getName().equals(ASTConstants.OP_sa)) {
      walk(args[0], context);
      walkUnchanged(args[1], context);
    } else {
      Stream.of(args).forEach(arg -> walk(arg, context));
      if (node.getBdedQuantBounds() != null) {
        Stream.of(node.getBdedQuantBounds()).forEach(bound -> walk(bound, context));
      }
      follow(node.getOperator(), context);
    }
  }

  private void follow(SymbolNode symbol, Context context) {
    // This sees the configuration's replacements too.
    Object meaning = tool.lookup(symbol, context, false);
    if (meaning instanceof LazyValue argument) {
      walk(argument.expr, argument.con);
    } else if (meaning instanceof OpDefNode definition) {
      if (visited.add(new Visit(definition, context))) {
        walk(definition.getBody(), context);
      }
    } else if (symbol.getKind() == ASTConstants.VariableDeclKind) {
      used.add(symbol.getName().toString());
    } else {
      unknown |=
          meaning instanceof SymbolNode other
              && other.getKind() != ASTConstants.FormalParamKind
              && other.getKind() != ASTConstants.ConstantDeclKind;
    }
  }

  private void walkUnchanged(SemanticNode node, Context context) {
    if (node instanceof OpApplNode application) {
      SymbolNode symbol = application.getOperator();
      if (symbol.getKind() == ASTConstants.VariableDeclKind && context.lookup(symbol) == null) {
        return;
      }
      if (symbol.getName().equals(ASTConstants.OP_tup)) {
        Stream.of(application.getArgs()).forEach(part -> walkUnchanged(part, context));
        return;
      }
      if (tool.lookup(symbol, context, false) instanceof OpDefNode definition
          && definition.getKind() == ASTConstants.UserDefinedOpKind
          && definition.getArity() == 0) {
        walkUnchanged(definition.getBody(), context);
        return;
      }
    }
    walk(node, context);
  }
}
