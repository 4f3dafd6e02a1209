package dev.lockstep.tla.internal.tlc;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tla2sany.semantic.ASTConstants;
import tla2sany.semantic.LetInNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.Subst;
import tla2sany.semantic.SubstInNode;
import tlc2.tool.BuiltInOPs;
import tlc2.tool.EvalControl;
import tlc2.tool.IContextEnumerator;
import tlc2.tool.TLCState;
import tlc2.tool.impl.Tool;
import tlc2.util.Context;
import tlc2.value.impl.LazyValue;
import tlc2.value.impl.Value;

/**
 * Takes one formula apart, since a part reads less than the whole, and so is remembered for more
 * states. It stops at a budget, which also ends a recursion.
 */
final class Splitter {
  /** In place of an opcode: the term stays whole. */
  static final int WHOLE = 0;

  private static final int MAX_INSTANCES = 64;

  private final Tool tool;
  private int budget = 1000;

  Splitter(Tool tool) {
    this.tool = tool;
  }

  /**
   * Looks through definitions, arguments and instances. Unlike {@link Term#unfolded} it keeps all
   * that lets TLC evaluate an argument or a LET only once.
   */
  Term opened(Term outer) {
    Term term = outer;
    while (budget > 0) {
      budget--;
      Optional<Term> inner = inside(term);
      if (inner.isEmpty()) {
        break;
      }
      term = inner.get();
    }
    return term;
  }

  private Optional<Term> inside(Term term) {
    if (term.node() instanceof SubstInNode instance) {
      Context inner = term.context();
      for (Subst each : instance.getSubsts()) {
        inner = inner.cons(each.getOp(), tool.getVal(each.getExpr(), term.context(), true));
      }
      return Optional.of(new Term(instance.getBody(), inner));
    }
    if (!(term.node() instanceof OpApplNode call) || opcode(call) != WHOLE) {
      return Optional.empty();
    }
    Object meaning = tool.lookup(call.getOperator(), term.context(), false);
    if (meaning instanceof LazyValue argument && call.getArgs().length == 0) {
      return Optional.of(new Term(argument.expr, argument.con));
    }
    return meaning instanceof OpDefNode definition
            && definition.getKind() == ASTConstants.UserDefinedOpKind
            && !(definition.getBody() instanceof LetInNode)
        ? Optional.of(
            new Term(
                definition.getBody(),
                tool.getOpContext(definition, call.getArgs(), term.context(), true)))
        : Optional.empty();
  }

  /** Returns TLC's opcode for the operator of an opened term. */
  int opcode(Term term) {
    return budget > 0 && term.node() instanceof OpApplNode call ? opcode(call) : WHOLE;
  }

  private static int opcode(OpApplNode call) {
    return BuiltInOPs.getOpCode(call.getOperator().getName());
  }

  /**
   * Returns a quantifier's body for each binding, in TLC's order, if those are few, constant and
   * atoms. Threads cannot share other values, which TLC may change in place.
   */
  Optional<List<Term>> instances(Term quantifier) {
    List<Term> instances = new ArrayList<>();
    Context outer = quantifier.context();
    try {
      IContextEnumerator bindings =
          tool.contexts(
              (OpApplNode) quantifier.node(), outer, TLCState.Empty, null, EvalControl.Clear);
      for (Context bound = bindings.nextElement(); bound != null; bound = bindings.nextElement()) {
        if (instances.size() == MAX_INSTANCES || !bindsAtoms(bound, outer)) {
          return Optional.empty();
        }
        instances.add(new Term(quantifier.operand(0).node(), bound));
      }
    } catch (RuntimeException notConstant) {
      return Optional.empty();
    }
    return Optional.of(instances);
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean bindsAtoms(Context bound, Context outer) {
    for (Context at = bound; at != outer; at = Bindings.rest(at)) {
      if (!(Bindings.value(at) instanceof Value value && value.isAtom())) {
        return false;
      }
    }
    return true;
  }
}
