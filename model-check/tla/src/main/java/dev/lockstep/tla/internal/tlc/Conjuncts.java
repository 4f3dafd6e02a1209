package dev.lockstep.tla.internal.tlc;

import dev.lockstep.tla.internal.tlc.Temporal.Atom;
import dev.lockstep.tla.internal.tlc.Temporal.Junction;
import dev.lockstep.tla.internal.tlc.Temporal.Modal;
import dev.lockstep.tla.internal.tlc.Temporal.Sort;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import tla2sany.parser.SyntaxTreeNode;
import tla2sany.semantic.ASTConstants;
import tla2sany.semantic.ExprNode;
import tla2sany.semantic.OpApplNode;
import tlc2.tool.Action;
import tlc2.tool.TLCState;
import tlc2.tool.ToolGlobals;
import tlc2.tool.impl.Tool;
import tlc2.util.Context;
import util.UniqueString;

/**
 * A formula's conjuncts, sorted by how they are checked.
 *
 * @param initial state predicates
 * @param states each P of a {@code []P}
 * @param steps each {@code [A]_v} of a {@code [][A]_v}
 * @param rest what no single state or step decides
 */
record Conjuncts(List<Action> initial, List<Action> states, List<Action> steps, Temporal rest) {
  static Conjuncts of(Temporal formula) {
    List<Action> initial = new ArrayList<>();
    List<Action> states = new ArrayList<>();
    List<Action> steps = new ArrayList<>();
    List<Temporal> rest = new ArrayList<>();
    for (Temporal part : formula.conjuncts()) {
      Temporal body = part instanceof Modal modal && modal.always() ? modal.body() : Junction.TRUE;
      if (part.isConstant()) {
        // FALSE is the empty disjunction.
        states.add(new Action(call(ASTConstants.OP_dl), Context.Empty));
      } else if (part instanceof Atom atom && atom.sort() == Sort.STATE) {
        initial.add(action(atom));
      } else if (body instanceof Atom atom && atom.sort() == Sort.STATE) {
        states.add(action(atom));
      } else if (body instanceof Atom atom
          && atom.sort() == (atom.positive() ? Sort.STEP : Sort.CHANGE)) {
        steps.add(action(atom));
      } else {
        rest.add(part);
      }
    }
    return new Conjuncts(initial, states, steps, Temporal.junction(true, rest));
  }

  private static Action action(Atom atom) {
    ExprNode node = (ExprNode) atom.term().node();
    Term subscript = atom.subscript();
    if (subscript != null) {
      node = call(ASTConstants.OP_aa, node, (ExprNode) subscript.node());
    }
    return new Action(
        atom.positive() ? node : call(ToolGlobals.OP_lnot, node), atom.term().context());
  }

  private static ExprNode call(UniqueString operator, ExprNode... operands) {
    return new OpApplNode(operator, operands, SyntaxTreeNode.nullSTN, null);
  }

  /** Whether a prefix of a behaviour can decide some of it. */
  boolean hasSafety() {
    return !(initial.isEmpty() && states.isEmpty() && steps.isEmpty());
  }

  boolean isInitialOnly() {
    return !initial.isEmpty() && states.isEmpty() && steps.isEmpty() && !hasLiveness();
  }

  /** Whether it takes a whole behaviour to decide some of it. */
  boolean hasLiveness() {
    return !rest.isConstant();
  }

  /** Whether no state or step of the prefix violates it. */
  boolean allows(Tool tool, List<TLCState> prefix) {
    return allowsStart(tool, prefix.get(0))
        && IntStream.range(1, prefix.size())
            .allMatch(i -> allowsStep(tool, prefix.get(i - 1), prefix.get(i)));
  }

  boolean allowsStart(Tool tool, TLCState state) {
    return allHold(tool, initial, state, TLCState.Empty)
        && allHold(tool, states, state, TLCState.Empty);
  }

  boolean allowsStep(Tool tool, TLCState from, TLCState to) {
    return allHold(tool, states, to, TLCState.Empty) && allHold(tool, steps, from, to);
  }

  private static boolean allHold(Tool tool, List<Action> tests, TLCState from, TLCState to) {
    return tests.stream().allMatch(test -> tool.isValid(test, from, to));
  }
}
