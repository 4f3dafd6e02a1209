package dev.lockstep.tla.internal.tlc;

import java.util.Arrays;
import java.util.List;
import tla2sany.semantic.ASTConstants;
import tla2sany.semantic.ExprOrOpArgNode;
import tla2sany.semantic.LevelConstants;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.Subst;
import tla2sany.semantic.SubstInNode;
import tlc2.tool.ToolGlobals;
import tlc2.tool.impl.FastTool;
import tlc2.util.Context;
import util.UniqueString;

/** A part of a temporal formula, with the bindings in force there. */
record Term(ExprOrOpArgNode node, Context context) {
  /**
   * Returns the conjuncts, looking through definitions and instances as far as they are temporal.
   */
  List<Term> conjuncts(FastTool tool) {
    if (isStatePredicate()) {
      return List.of(this);
    }
    if (node instanceof SubstInNode instance) {
      Context inner = context;
      for (Subst subst : instance.getSubsts()) {
        inner =
            inner.cons(subst.getOp(), tool.getVal(subst.getExpr(), context, false, tool.getId()));
      }
      return new Term(instance.getBody(), inner).conjuncts(tool);
    }
    if (node instanceof OpApplNode call
        && call.getOperator() instanceof OpDefNode definition
        && definition.getKind() == ASTConstants.UserDefinedOpKind) {
      Context inner = tool.getOpContext(definition, call.getArgs(), context, false, tool.getId());
      return new Term(definition.getBody(), inner).conjuncts(tool);
    }
    if (is(ASTConstants.OP_cl) || is(ToolGlobals.OP_land)) {
      return Arrays.stream(((OpApplNode) node).getArgs())
          .flatMap(arg -> new Term(arg, context).conjuncts(tool).stream())
          .toList();
    }
    return List.of(this);
  }

  boolean is(UniqueString operator) {
    return node instanceof OpApplNode call && call.getOperator().getName().equals(operator);
  }

  Term operand(int index) {
    return new Term(((OpApplNode) node).getArgs()[index], context);
  }

  boolean isStatePredicate() {
    return node.getLevel() <= LevelConstants.VariableLevel;
  }

  /** Whether it has the form {@code []P}. */
  boolean isInvariant() {
    return is(ToolGlobals.OP_box) && operand(0).isStatePredicate();
  }

  /** Whether it has the form {@code [][A]_v}. */
  boolean isStepProperty() {
    return is(ToolGlobals.OP_box) && operand(0).is(ASTConstants.OP_sa);
  }

  boolean isSafety() {
    return isStatePredicate() || isInvariant() || isStepProperty();
  }
}
