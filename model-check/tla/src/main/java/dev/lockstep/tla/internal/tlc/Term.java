package dev.lockstep.tla.internal.tlc;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tla2sany.semantic.APSubstInNode;
import tla2sany.semantic.ASTConstants;
import tla2sany.semantic.LabelNode;
import tla2sany.semantic.LetInNode;
import tla2sany.semantic.LevelConstants;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.Subst;
import tla2sany.semantic.SubstInNode;
import tla2sany.semantic.SymbolNode;
import tla2sany.semantic.ThmOrAssumpDefNode;
import tlc2.tool.EvalControl;
import tlc2.tool.IContextEnumerator;
import tlc2.tool.TLCState;
import tlc2.tool.ToolGlobals;
import tlc2.tool.impl.Tool;
import tlc2.util.Context;
import tlc2.value.impl.LazyValue;
import util.UniqueString;

/** A part of a formula, with the bindings in force there. */
record Term(SemanticNode node, Context context) {
  /** Returns what a name without parameters stands for, after the configuration's replacements. */
  static Term named(Tool tool, String name) {
    SymbolNode symbol = symbol(tool, name);
    return new Term(
        tool.lookup(symbol, Context.Empty, false) instanceof OpDefNode definition
            ? definition.getBody()
            : new OpApplNode(symbol),
        Context.Empty);
  }

  static SymbolNode symbol(Tool tool, String name) {
    SymbolNode symbol =
        tool.getRootModule().getContext().getSymbol(UniqueString.uniqueStringOf(name));
    if (symbol == null
        || symbol.getArity() != 0
        || symbol.getKind() == ASTConstants.BuiltInKind
        || symbol.getKind() == ASTConstants.ModuleKind
        || symbol.getKind() == ASTConstants.ModuleInstanceKind) {
      throw Places.refusal("it defines no " + name + " without parameters");
    }
    return symbol;
  }

  /** Returns the body of an instance, a LET or a label, and null for any other node. */
  static @Nullable Term within(Tool tool, @Nullable SemanticNode node, Context context) {
    if (node instanceof SubstInNode instance) {
      return inInstance(tool, instance.getBody(), instance.getSubsts(), context);
    } else if (node instanceof APSubstInNode instance) {
      return inInstance(tool, instance.getBody(), instance.getSubsts(), context);
    } else if (node instanceof LetInNode let) {
      return new Term(let.getBody(), context);
    }
    return node instanceof LabelNode label ? new Term(label.getBody(), context) : null;
  }

  private static Term inInstance(
      Tool tool, SemanticNode body, Subst[] substitutions, Context outer) {
    Context inner = outer;
    for (Subst each : substitutions) {
      inner = inner.cons(each.getOp(), tool.getVal(each.getExpr(), outer, false));
    }
    return new Term(body, inner);
  }

  /** Looks through definitions, arguments, instances, LET and labels. */
  Term unfolded(Tool tool) {
    Term inner = within(tool, node, context);
    if (inner != null) {
      return inner.unfolded(tool);
    } else if (is(ASTConstants.OP_nop)) {
      return operand(0).unfolded(tool);
    }
    return node instanceof OpApplNode call ? unfoldedCall(tool, call) : this;
  }

  private Term unfoldedCall(Tool tool, OpApplNode call) {
    Object meaning = tool.lookup(call.getOperator(), context, false);
    if (meaning instanceof LazyValue argument) {
      return new Term(argument.expr, argument.con).unfolded(tool);
    } else if (meaning instanceof ThmOrAssumpDefNode statement) {
      Context inner = tool.getOpContext(statement, call.getArgs(), context, false);
      return new Term(statement.getBody(), inner).unfolded(tool);
    } else if (meaning instanceof OpDefNode definition
        && definition.getKind() == ASTConstants.UserDefinedOpKind) {
      Context inner = tool.getOpContext(definition, call.getArgs(), context, false);
      return new Term(definition.getBody(), inner).unfolded(tool);
    }
    return this;
  }

  /** Returns the conjuncts, unfolded as far as they are more than state predicates. */
  List<Term> conjuncts(Tool tool) {
    if (isStatePredicate(tool)) {
      return List.of(this);
    }
    Term term = unfolded(tool);
    return term.is(ASTConstants.OP_cl) || term.is(ToolGlobals.OP_land)
        ? term.operands().stream().flatMap(part -> part.conjuncts(tool).stream()).toList()
        : List.of(term);
  }

  /** Returns a quantifier's body, once for each member of its constant sets. */
  List<Term> instances(Tool tool) {
    IContextEnumerator bindings =
        tool.contexts(
            (OpApplNode) node, context, TLCState.Empty, TLCState.Empty, EvalControl.Clear);
    List<Term> instances = new ArrayList<>();
    for (Context bound = bindings.nextElement(); bound != null; bound = bindings.nextElement()) {
      instances.add(new Term(operand(0).node, bound));
    }
    return instances;
  }

  boolean is(UniqueString operator) {
    return node instanceof OpApplNode call && call.getOperator().getName().equals(operator);
  }

  Term operand(int index) {
    return new Term(((OpApplNode) node).getArgs()[index], context);
  }

  List<Term> operands() {
    return IntStream.range(0, ((OpApplNode) node).getArgs().length)
        .mapToObj(this::operand)
        .toList();
  }

  boolean isStatePredicate(Tool tool) {
    return Levels.of(tool, this) <= LevelConstants.VariableLevel;
  }

  /** Whether it has the form {@code [][A]_v}. */
  boolean isStepProperty() {
    return is(ToolGlobals.OP_box) && operand(0).is(ASTConstants.OP_sa);
  }
}
