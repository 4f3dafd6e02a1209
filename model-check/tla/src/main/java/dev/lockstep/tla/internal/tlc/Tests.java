package dev.lockstep.tla.internal.tlc;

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
    Term term = splitter.opened(whole);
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

  private Predicate<Step> unchanged(Term whole) {
    Term term = splitter.opened(whole);
    if (splitter.opcode(term) == ToolGlobals.OPCODE_tup) {
      return joined(true, term.operands().stream().map(this::unchanged).toList());
    }
    if (term.node() instanceof OpApplNode name
        && name.getOperator().getKind() == ASTConstants.VariableDeclKind
        && tool.lookup(name.getOperator(), term.context(), false) == name.getOperator()) {
      int variable = name.getOperator().getName().getVarLoc();
      return step -> areEqual(step.from[variable], step.to[variable]);
    }
    Memo<Interned> value =
        new Memo<>(bytesLeft, (from, to) -> table.intern(evaluate(term, from, to)));
    return step ->
        areEqual(value.on(new Step(step.from, Step.NONE)), value.on(new Step(step.to, Step.NONE)));
  }

  private static boolean areEqual(Interned left, Interned right) {
    return left == right || left.value.equals(right.value);
  }
}
