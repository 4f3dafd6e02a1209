package dev.lockstep.tla.internal.tlc;

import dev.lockstep.tla.ModelValue;
import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Evaluator;
import dev.lockstep.tla.internal.Evaluator.Formula;
import dev.lockstep.tla.internal.Evaluator.LeadsTo;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tla2sany.semantic.ASTConstants;
import tla2sany.semantic.OpApplNode;
import tlc2.tool.ToolGlobals;
import tlc2.tool.impl.FastTool;

/** Takes a temporal formula apart into the parts that {@link Evaluator#leadsTo} describes. */
final class TemporalShapes {
  private final TlcEvaluator evaluator;
  private final FastTool tool;
  private final String name;
  private final List<LeadsTo> parts = new ArrayList<>();

  TemporalShapes(TlcEvaluator evaluator, FastTool tool, String name) {
    this.evaluator = evaluator;
    this.tool = tool;
    this.name = name;
  }

  List<LeadsTo> split(Term formula) {
    split(formula, null, null);
    return parts;
  }

  private void split(Term formula, @Nullable ModelValue task, @Nullable Formula assumed) {
    for (Term term : formula.conjuncts(tool)) {
      if (term.is(ASTConstants.OP_bf)) {
        splitForAll(term, assumed);
      } else if (term.is(ToolGlobals.OP_implies)) {
        Formula more = assumption(term.operand(0));
        split(
            term.operand(1),
            task,
            assumed == null ? more : (from, to) -> assumed.test(from, to) && more.test(from, to));
      } else if (term.is(ToolGlobals.OP_leadto)) {
        parts.add(new LeadsTo(task, state(term.operand(0)), state(term.operand(1)), assumed));
      } else {
        require(term.is(ToolGlobals.OP_box) && term.operand(0).is(ToolGlobals.OP_diamond), term);
        parts.add(
            new LeadsTo(task, (from, to) -> true, state(term.operand(0).operand(0)), assumed));
      }
    }
  }

  private void splitForAll(Term term, @Nullable Formula assumed) {
    OpApplNode forAll = (OpApplNode) term.node();
    for (Term instance : term.instances(tool)) {
      Object first = instance.context().lookup(forAll.getBdedQuantSymbolLists()[0][0]);
      split(instance, TlcEvaluator.asTask(first), assumed);
    }
  }

  /** Returns the action {@code [A]_v} of {@code <>[][A]_v}. */
  private Formula assumption(Term term) {
    require(term.is(ToolGlobals.OP_diamond) && term.operand(0).isStepProperty(), term);
    return evaluator.formula(term.operand(0).operand(0));
  }

  private Formula state(Term term) {
    require(term.isStatePredicate(tool), term);
    return evaluator.formula(term);
  }

  private void require(boolean supported, Term term) {
    if (!supported) {
      throw new SpecException(
          name
              + " is not built from []<>P, P ~> Q and <>[][A]_v =>, at "
              + term.node().getLocation());
    }
  }
}
