package dev.lockstep.tla.internal.tlc;

import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.DeepStack;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla2sany.modanalyzer.SpecObj;
import tla2sany.parser.SyntaxTreeNode;
import tla2sany.parser.TLAplusParser;
import tla2sany.semantic.ModuleNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpArgNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import util.ToolIO;

/** Hooks that hold a spec to {@link DeepStack#MAX_NESTING}: as it is parsed, and once it is. */
public final class Nesting {
  /** The expressions that the parser is in. */
  private static int open;

  private final IdentityHashMap<SemanticNode, Integer> heights = new IdentityHashMap<>();

  private Nesting() {}

  /** A parse that fails leaves its expressions open. */
  static void reset() {
    open = 0;
  }

  public static void enter(TLAplusParser parser) {
    if (++open > DeepStack.MAX_NESTING) {
      String why =
          "the expression at line %d, column %d %s"
              .formatted(parser.token.beginLine, parser.token.beginColumn, DeepStack.TOO_DEEP);
      // SANY drops the exception, but what is printed is kept.
      ToolIO.out.println(why);
      throw new SpecException(why);
    }
  }

  public static SyntaxTreeNode leave(SyntaxTreeNode expression) {
    open--;
    return expression;
  }

  /**
   * Chains of operators and of definitions are deep too, though the parser never sees it. A spec
   * that is within the limit goes on to {@link Captures}.
   */
  public static int measure(int status, SpecObj spec) {
    if (status == 0 && spec.semanticErrors.isSuccess()) {
      Nesting nesting = new Nesting();
      for (ModuleNode module : spec.getExternalModuleTable().getModuleNodes()) {
        Stream.concat(Stream.of(module.getOpDefs()), Stream.of(module.getAssumptions()))
            .forEach(root -> nesting.height(root, root, 0));
      }
      Captures.refuse(spec.getExternalModuleTable().getRootModule());
    }
    return status;
  }

  private int height(SemanticNode root, SemanticNode node, int above) {
    // A recursive definition finds itself with no height.
    Integer known = heights.putIfAbsent(node, 0);
    int height = Objects.requireNonNullElse(known, 0);
    if (above + height > DeepStack.MAX_NESTING) {
      throw Places.refusal(root, "with the definitions that it uses, this " + DeepStack.TOO_DEEP);
    }
    if (known == null) {
      int own = node instanceof OpApplNode ? 1 : 0;
      for (SemanticNode part : parts(node)) {
        height = Math.max(height, own + height(root, part, above + own));
      }
      heights.put(node, height);
    }
    return height;
  }

  /** Returns the node's children, and the definition that it names. */
  static List<SemanticNode> parts(SemanticNode node) {
    @Nullable SemanticNode named =
        node instanceof OpApplNode call
            ? call.getOperator()
            : node instanceof OpArgNode argument ? argument.getOp() : null;
    return Stream.concat(
            Stream.ofNullable(node.getChildren()).flatMap(Stream::of).filter(Objects::nonNull),
            Stream.ofNullable(named).filter(OpDefNode.class::isInstance))
        .toList();
  }
}
