package dev.lockstep.tla.internal.tlc;

import dev.lockstep.tla.internal.tlc.Temporal.Atom;
import dev.lockstep.tla.internal.tlc.Temporal.Junction;
import dev.lockstep.tla.internal.tlc.Temporal.Modal;
import dev.lockstep.tla.internal.tlc.Temporal.StrongFairness;
import java.util.Objects;
import java.util.stream.DoubleStream;
import tla2sany.semantic.ExprNode;
import tlc2.tool.liveness.LNAction;
import tlc2.tool.liveness.LNNeg;
import tlc2.tool.liveness.LiveExprNode;
import tlc2.tool.liveness.TableauDiskGraph;
import tlc2.util.Context;
import tlc2.util.Vect;

/**
 * Hooks for TLC's check of liveness, and the formula that it searches for. TLC's own translation
 * leaves constants and negated temporal formulas in it, which its tableau then takes for true.
 */
public final class LiveNodes {
  /**
   * TLC multiplies the formula out, searches once for each case, and counts the cases in an int.
   * Each strong fairness condition doubles them.
   */
  static final int MAX_CASES = 1 << 16;

  private static final String PACKAGE = "tlc2.tool.liveness.";

  private LiveNodes() {}

  /** Returns the formula of the behaviours that refute a property. */
  public static LiveExprNode counterexamples() {
    return node(Obligations.installed().sought());
  }

  /**
   * TLC forgets that a state has been explored when it adds the state's first node, and may then
   * never explore its other nodes.
   */
  public static void recordNode(TableauDiskGraph graph, long state, int tableauNode) {
    boolean explored = graph.isDone(state);
    graph.recordNode(state, tableauNode);
    if (explored) {
      int unused = graph.setDone(state);
    }
  }

  /** Returns how many cases the formula has when it is multiplied out, or more. */
  static double cases(Temporal formula) {
    if (formula instanceof Junction junction) {
      DoubleStream parts = junction.parts().stream().mapToDouble(LiveNodes::cases);
      return junction.all() ? parts.reduce(1, (left, right) -> left * right) : parts.sum();
    }
    return formula instanceof StrongFairness fairness ? cases(fairness.expanded()) : 1;
  }

  /** Puts weak fairness in place of strong, which lets in more behaviours and adds no cases. */
  static Temporal weakened(Temporal formula) {
    if (formula instanceof Junction junction) {
      return Temporal.junction(
          junction.all(), junction.parts().stream().map(LiveNodes::weakened).toList());
    }
    return formula instanceof StrongFairness fairness && fairness.positive()
        ? Temporal.weakFairness(fairness.enabled(), fairness.taken())
        : formula;
  }

  private static LiveExprNode node(Temporal formula) {
    if (formula instanceof Junction junction) {
      Vect<LiveExprNode> parts = new Vect<>();
      junction.parts().forEach(part -> parts.addElement(node(part)));
      return create(junction.all() ? "LNConj" : "LNDisj", new Class<?>[] {Vect.class}, parts);
    }
    if (formula instanceof Modal modal) {
      return create(
          modal.always() ? "LNAll" : "LNEven",
          new Class<?>[] {LiveExprNode.class},
          node(modal.body()));
    }
    return formula instanceof StrongFairness fairness
        ? node(fairness.expanded())
        : leaf((Atom) formula);
  }

  static LiveExprNode leaf(Atom atom) {
    ExprNode body = (ExprNode) atom.term().node();
    Context context = atom.term().context();
    LiveExprNode leaf =
        switch (atom.sort()) {
          case STATE ->
              create("LNStateAST", new Class<?>[] {ExprNode.class, Context.class}, body, context);
          case ENABLED ->
              create(
                  "LNStateEnabled",
                  new Class<?>[] {ExprNode.class, Context.class, ExprNode.class, boolean.class},
                  body,
                  context,
                  subscript(atom),
                  false);
          case CHANGE -> new LNAction(body, context, subscript(atom), false);
          case STEP, ACTION -> new LNAction(body, context);
        };
    Shortcuts.note(leaf, atom);
    return atom.positive() ? leaf : new LNNeg(leaf);
  }

  private static ExprNode subscript(Atom atom) {
    return (ExprNode) Objects.requireNonNull(atom.subscript()).node();
  }

  private static LiveExprNode create(String name, Class<?>[] parameters, Object... arguments) {
    return (LiveExprNode) Internals.create(PACKAGE + name, parameters, arguments);
  }
}
