package dev.lockstep.tla.internal.tlc;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import tla2sany.semantic.ASTConstants;
import tla2sany.semantic.OpApplNode;
import tlc2.tool.EvalControl;
import tlc2.tool.TLCState;
import tlc2.tool.ToolGlobals;
import tlc2.tool.impl.Tool;
import tlc2.value.impl.BoolValue;
import tlc2.value.impl.Value;

/**
 * Turns a state predicate or an action into a test whose parts each have a {@link Memo}. The parts
 * are tried in TLC's order, and no further than TLC would.
 */
final class Tests {
  private final Tool tool;
  private final ValueTable table;
  private final AtomicLong bytesLeft;
  private final Splitter splitter;

  Tests(Tool tool, ValueTable table, AtomicLong bytesLeft) {
    this.tool = tool;
    this.table = table;
    this.bytesLeft = bytesLeft;
    splitter = new Splitter(tool);
  }

  Predicate<Step> of(Term whole) {
    Term term = opened(whole);
    return switch (splitter.opcode(term)) {
      case ToolGlobals.OPCODE_cl, ToolGlobals.OPCODE_land -> junction(true, term.operands());
      case ToolGlobals.OPCODE_bf -> quantified(true, term);
      case ToolGlobals.OPCODE_be -> quantified(false, term);
      case ToolGlobals.OPCODE_implies -> of(term.operand(0)).negate().or(of(term.operand(1)));
      case ToolGlobals.OPCODE_sa -> of(term.operand(0)).or(unchanged(term.operand(1)));
      default -> unsplit(term);
    };
  }

  /** {@code <<action>>_subscript} as a part of a liveness property, where TLC has this order. */
  Predicate<Step> changeBy(Term action, Term subscript) {
    return unchanged(subscript).negate().and(of(action));
  }

  /** For a formula that TLC has to evaluate in a way of its own. */
  Predicate<Step> remembered(Memo.Evaluation<Boolean> evaluation) {
    return new Memo<>(bytesLeft, evaluation)::on;
  }

  private Term opened(Term whole) {
    Term term = splitter.opened(whole);
    Derived.markIn(term.context(), this::value);
    return term;
  }

  private Memo<Interned> value(Term term) {
    return new Memo<>(bytesLeft, (from, to) -> table.intern(evaluate(term, from, to)));
  }

  private Predicate<Step> unsplit(Term term) {
    return remembered(
        (from, to) -> {
          if (evaluate(term, from, to) instanceof BoolValue flag) {
            return flag.val;
          }
          throw new NoShortcutException("a formula is not a Boolean");
        });
  }

  private Value evaluate(Term term, TLCState from, TLCState to) {
    return (Value) tool.eval(term.node(), term.context(), from, to, EvalControl.Clear);
  }

  private Predicate<Step> quantified(boolean all, Term term) {
    return splitter
        .instances(term)
        .map(instances -> junction(all, instances))
        .orElseGet(() -> unsplit(term));
  }

  Predicate<Step> junction(boolean all, List<Term> terms) {
    return joined(all, terms.stream().map(this::of).toList());
  }

  private static Predicate<Step> joined(boolean all, List<Predicate<Step>> parts) {
    return step -> {
      for (int i = 0; i < parts.size(); i++) {
        if (parts.get(i).test(step) != all) {
          return !all;
        }
      }
      return all;
    };
  }

  /** TLC evaluates all of a subscript before it compares, and so meets an error in any part. */
  private Predicate<Step> unchanged(Term subscript) {
    List<Predicate<Step>> variables = new ArrayList<>();
    List<Predicate<Step>> expressions = new ArrayList<>();
    addUnchanged(subscript, variables, expressions);
    Predicate<Step> sameVariables = joined(true, variables);
    return step -> {
      boolean same = true;
      for (int i = 0; i < expressions.size(); i++) {
        same &= expressions.get(i).test(step);
      }
      return same && sameVariables.test(step);
    };
  }

  private void addUnchanged(
      Term whole, List<Predicate<Step>> variables, List<Predicate<Step>> expressions) {
    Term term = opened(whole);
    if (splitter.opcode(term) == ToolGlobals.OPCODE_tup) {
      term.operands().forEach(part -> addUnchanged(part, variables, expressions));
    } else if (term.node() instanceof OpApplNode name
        && name.getOperator().getKind() == ASTConstants.VariableDeclKind
        && tool.lookup(name.getOperator(), term.context(), false) == name.getOperator()) {
      int variable = name.getOperator().getName().getVarLoc();
      variables.add(step -> areEqual(step.from[variable], step.to[variable]));
    } else {
      Memo<Interned> value = value(term);
      expressions.add(
          step ->
              areEqual(
                  value.on(new Step(step.from, Step.NONE)),
                  value.on(new Step(step.to, Step.NONE))));
    }
  }

  private static boolean areEqual(Interned left, Interned right) {
    return left.assigned() == right.assigned() || left.value.equals(right.value);
  }
}
