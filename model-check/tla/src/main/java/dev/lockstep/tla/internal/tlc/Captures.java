package dev.lockstep.tla.internal.tlc;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import tla2sany.semantic.ExprNode;
import tla2sany.semantic.FormalParamNode;
import tla2sany.semantic.ModuleNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpArgNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.Subst;
import tla2sany.semantic.SubstInNode;
import tla2sany.semantic.SymbolNode;

/**
 * Refuses an operator that is passed into an instance, if it uses a name that the instance
 * replaces. That takes a module which is both extended and instantiated. TLC evaluates such an
 * operator inside the instance, and so reads the replacement where the caller's own variable is
 * meant.
 */
final class Captures {
  private Captures() {}

  static void refuse(ModuleNode root) {
    List<SemanticNode> starts = new ArrayList<>(List.of(root.getOpDefs()));
    starts.addAll(List.of(root.getAssumptions()));
    for (SemanticNode node : reachable(starts)) {
      if (node instanceof OpApplNode call && call.getOperator() instanceof OpDefNode called) {
        for (ExprNode body = called.getBody();
            body instanceof SubstInNode instance;
            body = instance.getBody()) {
          Stream.of(call.getArgs()).forEach(argument -> refuse(root, instance, argument));
        }
      } else if (node instanceof SubstInNode instance) {
        Stream.of(instance.getSubsts()).forEach(each -> refuse(root, instance, each.getExpr()));
      }
    }
  }

  private static void refuse(ModuleNode root, SubstInNode instance, SemanticNode argument) {
    if (!(argument instanceof OpArgNode passed)) {
      return;
    }
    for (Subst each : instance.getSubsts()) {
      if (!names(each.getExpr(), each.getOp()) && mayUse(root, passed, each.getOp())) {
        throw Places.refusal(
            passed,
            "this operator may use "
                + each.getOp().getName()
                + ", and is passed into an instance that replaces it; TLC would confuse the two, so pass a value");
      }
    }
  }

  /** A parameter may stand for any operator of the root module's. */
  private static boolean mayUse(ModuleNode root, OpArgNode passed, SymbolNode declared) {
    return passed.getOp() instanceof FormalParamNode
        ? Stream.concat(Stream.of(root.getVariableDecls()), Stream.of(root.getConstantDecls()))
            .anyMatch(declared::equals)
        : reachable(List.of(passed)).stream().anyMatch(node -> names(node, declared));
  }

  private static boolean names(SemanticNode node, SymbolNode symbol) {
    return (node instanceof OpApplNode call && symbol.equals(call.getOperator()))
        || (node instanceof OpArgNode argument && symbol.equals(argument.getOp()));
  }

  private static List<SemanticNode> reachable(List<SemanticNode> starts) {
    Set<SemanticNode> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    List<SemanticNode> found = new ArrayList<>();
    Deque<SemanticNode> pending = new ArrayDeque<>(starts);
    while (!pending.isEmpty()) {
      SemanticNode node = pending.remove();
      if (seen.add(node)) {
        found.add(node);
        pending.addAll(Nesting.parts(node));
      }
    }
    return found;
  }
}
