package dev.lockstep.tla.internal.tlc;

import dev.lockstep.tla.ModelValue;
import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Evaluator;
import dev.lockstep.tla.internal.Evaluator.Formula;
import dev.lockstep.tla.internal.Evaluator.LeadsTo;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla2sany.semantic.ASTConstants;
import tla2sany.semantic.OpApplNode;
import tlc2.tool.ToolGlobals;
import tlc2.tool.impl.FastTool;
import tlc2.value.IValue;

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

  /** What the enclosing parts of the formula say. See {@link LeadsTo}. */
  private record Scope(
      @Nullable ModelValue task, String source, List<Object> bound, @Nullable Formula assumed) {
    Scope inConjunct(int index) {
      return new Scope(task, source + "." + index, bound, assumed);
    }

    Scope assuming(Formula more) {
      Formula before = assumed;
      return new Scope(
          task,
          source,
          bound,
          before == null ? more : (from, to) -> before.test(from, to) && more.test(from, to));
    }

    LeadsTo leadsTo(Formula trigger, Formula goal) {
      return new LeadsTo(task, source, bound, trigger, goal, assumed);
    }
  }

  List<LeadsTo> split(Term formula) {
    split(formula, new Scope(null, "", List.of(), null));
    return parts;
  }

  private void split(Term formula, Scope outer) {
    List<Term> conjuncts = formula.conjuncts(tool);
    for (int i = 0; i < conjuncts.size(); i++) {
      Term term = conjuncts.get(i);
      Scope scope = outer.inConjunct(i);
      if (term.is(ASTConstants.OP_bf)) {
        splitForAll(term, scope);
      } else if (term.is(ToolGlobals.OP_implies)) {
        split(term.operand(1), scope.assuming(assumption(term.operand(0))));
      } else if (term.is(ToolGlobals.OP_leadto)) {
        parts.add(scope.leadsTo(state(term.operand(0)), state(term.operand(1))));
      } else {
        require(term.is(ToolGlobals.OP_box) && term.operand(0).is(ToolGlobals.OP_diamond), term);
        parts.add(scope.leadsTo((from, to) -> true, state(term.operand(0).operand(0))));
      }
    }
  }

  private void splitForAll(Term term, Scope outer) {
    OpApplNode forAll = (OpApplNode) term.node();
    for (Term instance : term.instances(tool)) {
      List<Object> values =
          Stream.of(forAll.getBdedQuantSymbolLists())
              .flatMap(Stream::of)
              .map(instance.context()::lookup)
              .toList();
      List<Object> bound = new ArrayList<>(outer.bound());
      values.forEach(value -> bound.add(TlcValues.toJava((IValue) value)));
      split(
          instance,
          new Scope(TlcEvaluator.asTask(values.get(0)), outer.source(), bound, outer.assumed()));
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
