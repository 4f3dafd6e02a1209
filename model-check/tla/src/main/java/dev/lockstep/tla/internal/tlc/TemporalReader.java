package dev.lockstep.tla.internal.tlc;

import static dev.lockstep.tla.internal.tlc.Temporal.always;
import static dev.lockstep.tla.internal.tlc.Temporal.and;
import static dev.lockstep.tla.internal.tlc.Temporal.eventually;
import static dev.lockstep.tla.internal.tlc.Temporal.or;

import dev.lockstep.tla.internal.tlc.Temporal.Atom;
import dev.lockstep.tla.internal.tlc.Temporal.Junction;
import dev.lockstep.tla.internal.tlc.Temporal.Sort;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import tla2sany.semantic.ASTConstants;
import tla2sany.semantic.LevelConstants;
import tla2sany.semantic.OpApplNode;
import tlc2.tool.BuiltInOPs;
import tlc2.tool.TLCState;
import tlc2.tool.ToolGlobals;
import tlc2.tool.impl.Tool;
import tlc2.value.impl.BoolValue;

/** Reads a term as a {@link Temporal}. */
final class TemporalReader {
  private final Tool tool;

  TemporalReader(Tool tool) {
    this.tool = tool;
  }

  Temporal read(Term term) {
    int level = Levels.of(tool, term);
    if (level <= LevelConstants.VariableLevel) {
      Temporal atom = new Atom(Sort.STATE, term, null, true);
      return level == LevelConstants.ConstantLevel ? constant(term).orElse(atom) : atom;
    }
    Term unfolded = term.unfolded(tool);
    if (level == LevelConstants.TemporalLevel) {
      return temporal(unfolded);
    }
    return unfolded.is(ASTConstants.OP_aa)
        ? new Atom(Sort.CHANGE, unfolded.operand(0), unfolded.operand(1), true)
        : new Atom(unfolded.is(ASTConstants.OP_sa) ? Sort.STEP : Sort.ACTION, term, null, true);
  }

  /** If it has no value yet, the search evaluates it, and reports any error. */
  private Optional<Temporal> constant(Term term) {
    try {
      return tool.eval(term.node(), term.context(), TLCState.Empty) instanceof BoolValue flag
          ? Optional.of(flag.val ? Junction.TRUE : Junction.FALSE)
          : Optional.empty();
    } catch (RuntimeException e) {
      return Optional.empty();
    }
  }

  private Temporal temporal(Term term) {
    if (!(term.node() instanceof OpApplNode call)) {
      return new Temporal.Unsupported(term);
    }
    return switch (BuiltInOPs.getOpCode(call.getOperator().getName())) {
      case ToolGlobals.OPCODE_cl, ToolGlobals.OPCODE_land -> junction(true, term.operands());
      case ToolGlobals.OPCODE_dl, ToolGlobals.OPCODE_lor -> junction(false, term.operands());
      case ToolGlobals.OPCODE_bf -> quantified(true, term);
      case ToolGlobals.OPCODE_be -> quantified(false, term);
      case ToolGlobals.OPCODE_lnot -> read(term.operand(0)).not();
      case ToolGlobals.OPCODE_implies -> implies(term.operand(0), () -> read(term.operand(1)));
      case ToolGlobals.OPCODE_equiv ->
          choice(term.operand(0), () -> read(term.operand(1)), () -> read(term.operand(1)).not());
      case ToolGlobals.OPCODE_ite ->
          choice(term.operand(0), () -> read(term.operand(1)), () -> read(term.operand(2)));
      case ToolGlobals.OPCODE_case -> arms(term, 0);
      case ToolGlobals.OPCODE_box -> always(read(term.operand(0)));
      case ToolGlobals.OPCODE_diamond -> eventually(read(term.operand(0)));
      case ToolGlobals.OPCODE_leadto ->
          always(implies(term.operand(0), () -> eventually(read(term.operand(1)))));
      case ToolGlobals.OPCODE_wf ->
          Temporal.weakFairness(action(Sort.ENABLED, term), action(Sort.CHANGE, term));
      case ToolGlobals.OPCODE_sf ->
          new Temporal.StrongFairness(action(Sort.ENABLED, term), action(Sort.CHANGE, term), true);
      default -> new Temporal.Unsupported(term);
    };
  }

  private static Atom action(Sort sort, Term fairness) {
    return new Atom(sort, fairness.operand(1), fairness.operand(0), true);
  }

  /** Reads no further than a constant that decides it, which is how a recursion ends. */
  private Temporal junction(boolean all, List<Term> terms) {
    List<Temporal> parts = new ArrayList<>();
    for (Term term : terms) {
      Temporal part = read(term);
      if (part.equals(all ? Junction.FALSE : Junction.TRUE)) {
        return part;
      }
      parts.add(part);
    }
    return Temporal.junction(all, parts);
  }

  private Temporal quantified(boolean all, Term term) {
    List<Term> instances;
    try {
      instances = term.instances(tool);
    } catch (RuntimeException notConstant) {
      return new Temporal.Unsupported(term);
    }
    return junction(all, instances);
  }

  private Temporal implies(Term premise, Supplier<Temporal> conclusion) {
    Temporal excuse = read(premise).not();
    return excuse.equals(Junction.TRUE) ? excuse : or(excuse, conclusion.get());
  }

  private Temporal choice(Term guard, Supplier<Temporal> yes, Supplier<Temporal> no) {
    Temporal test = read(guard);
    if (test.isConstant()) {
      return test.equals(Junction.TRUE) ? yes.get() : no.get();
    }
    return or(and(test, yes.get()), and(test.not(), no.get()));
  }

  /** The first arm that applies counts, as in TLC's evaluator. */
  private Temporal arms(Term term, int first) {
    if (first == term.operands().size()) {
      return new Temporal.Unsupported(term);
    }
    Term arm = term.operand(first);
    return ((OpApplNode) arm.node()).getArgs()[0] == null
        ? read(arm.operand(1))
        : choice(arm.operand(0), () -> read(arm.operand(1)), () -> arms(term, first + 1));
  }
}
