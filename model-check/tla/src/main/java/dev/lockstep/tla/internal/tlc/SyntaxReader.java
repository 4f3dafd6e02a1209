package dev.lockstep.tla.internal.tlc;

import static java.util.Objects.requireNonNull;

import dev.lockstep.tla.internal.Model;
import dev.lockstep.tla.internal.Scratch;
import dev.lockstep.tla.internal.Syntax;
import dev.lockstep.tla.internal.Values;
import dev.lockstep.tla.internal.syntax.Assumption;
import dev.lockstep.tla.internal.syntax.Expr;
import dev.lockstep.tla.internal.syntax.Extent;
import dev.lockstep.tla.internal.syntax.Place;
import dev.lockstep.tla.internal.syntax.Symbol;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tla2sany.drivers.FrontEndException;
import tla2sany.drivers.SANY;
import tla2sany.modanalyzer.SpecObj;
import tla2sany.semantic.ASTConstants;
import tla2sany.semantic.AtNode;
import tla2sany.semantic.ExternalModuleTable;
import tla2sany.semantic.FormalParamNode;
import tla2sany.semantic.LabelNode;
import tla2sany.semantic.LetInNode;
import tla2sany.semantic.ModuleNode;
import tla2sany.semantic.NumeralNode;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.OpArgNode;
import tla2sany.semantic.OpDeclNode;
import tla2sany.semantic.OpDefNode;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.StringNode;
import tla2sany.semantic.SubstInNode;
import tla2sany.semantic.SymbolNode;
import tla2sany.semantic.TheoremNode;
import tla2sany.st.Location;
import tla2sany.st.SyntaxTreeConstants;
import tla2sany.st.TreeNode;
import util.ToolIO;

/** Copies SANY's tree into a {@link Syntax}. One instance uses up its copy of SANY's classes. */
public final class SyntaxReader implements Syntax {
  private final Model model;
  private final ExternalModuleTable modules;
  private final ModuleNode root;
  private final IdentityHashMap<SymbolNode, Symbol> symbols = new IdentityHashMap<>();
  private final Extent extent = new Extent();
  private int depth;

  public SyntaxReader(Model model) {
    this.model = model;
    try (Scratch scratch = Scratch.create()) {
      modules = ToolLoader.quietly(model, () -> parse(model, scratch.path()));
    }
    root = modules.getRootModule();
  }

  private static ExternalModuleTable parse(Model model, Path scratch) {
    SpecObj spec = new SpecObj(model.name(), new ModuleResolver(model, scratch));
    try {
      SANY.frontEndMain(spec, model.name(), ToolIO.out);
    } catch (FrontEndException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
    if (!spec.initErrors.isSuccess()
        || !spec.parseErrors.isSuccess()
        || !spec.semanticErrors.isSuccess()) {
      throw new IllegalArgumentException("SANY cannot parse it");
    }
    if (spec.getExternalModuleTable().getRootModule() == null) {
      throw new IllegalArgumentException("it has no module");
    }
    return spec.getExternalModuleTable();
  }

  @Override
  public List<Symbol> constants() {
    return declared(root.getConstantDecls());
  }

  @Override
  public List<Symbol> variables() {
    return declared(root.getVariableDecls());
  }

  private List<Symbol> declared(OpDeclNode[] nodes) {
    return Stream.of(nodes)
        .map(this::symbol)
        .sorted(Comparator.comparing(symbol -> symbol.name))
        .toList();
  }

  @Override
  public List<Assumption> assumptions() {
    return Stream.of(root.getAssumptions())
        .distinct()
        .map(node -> new Assumption(expr(node.getAssume()), text(node.getAssume())))
        .toList();
  }

  /** Joins the tokens of an expression, with a space wherever something lay between two. */
  private static String text(SemanticNode node) {
    StringBuilder text = new StringBuilder();
    Location last = null;
    Deque<TreeNode> open = new ArrayDeque<>(List.of(node.getTreeNode()));
    while (!open.isEmpty()) {
      TreeNode next = open.pop();
      TreeNode[] heirs = next.heirs();
      for (int i = heirs.length - 1; i >= 0; i--) {
        open.push(heirs[i]);
      }
      // SANY names a missing part, such as an empty prefix, by its kind.
      if (heirs.length == 0 && next.getLocation().beginLine() != Integer.MAX_VALUE) {
        Location here = next.getLocation();
        boolean apart =
            last != null
                && (last.endLine() != here.beginLine()
                    || last.endColumn() + 1 < here.beginColumn());
        String image = next.getImage();
        // It has also undone the escapes of a string.
        text.append(apart ? " " : "")
            .append(
                next.isKind(SyntaxTreeConstants.N_String)
                    ? Values.text(image.substring(1, image.length() - 1))
                    : image);
        last = here;
      }
    }
    return text.toString();
  }

  @Override
  public List<Expr> theorems() {
    return Stream.of(root.getTheorems()).distinct().map(node -> expr(node.getTheorem())).toList();
  }

  @Override
  public List<Place> otherTheorems() {
    List<TheoremNode> own = List.of(root.getTheorems());
    return Stream.of(modules.getModuleNodes())
        .flatMap(SyntaxReader::withInnerModules)
        .flatMap(module -> Stream.of(module.getTheorems()))
        .filter(theorem -> !own.contains(theorem) && !isStandard(theorem))
        .map(this::place)
        .distinct()
        .toList();
  }

  private static Stream<ModuleNode> withInnerModules(ModuleNode module) {
    return Stream.concat(
        Stream.of(module),
        Stream.of(module.getInnerModules()).flatMap(SyntaxReader::withInnerModules));
  }

  @Override
  public Optional<Symbol> definition(String name) {
    return Optional.ofNullable(root.getOpDef(name)).map(this::symbol);
  }

  private Place place(SemanticNode node) {
    return new Place(model.fileOf(node.getLocation().source()), Places.line(node));
  }

  private Symbol symbol(SymbolNode node) {
    Symbol known = symbols.get(node);
    if (known == null) {
      String name = node.getName().toString();
      if (node instanceof OpDefNode definition) {
        Expr body =
            definition.getInRecursive() ? named(node, "RECURSIVE") : expr(definition.getBody());
        known =
            new Symbol(
                name,
                Symbol.Sort.DEFINITION,
                place(node),
                Stream.of(definition.getParams()).map(this::symbol).toList(),
                body);
      } else {
        Symbol.Sort sort =
            switch (node.getKind()) {
              case ASTConstants.ConstantDeclKind -> Symbol.Sort.CONSTANT;
              case ASTConstants.VariableDeclKind -> Symbol.Sort.VARIABLE;
              default -> Symbol.Sort.PARAMETER;
            };
        known = new Symbol(name, sort, place(node), List.of(), null);
      }
      symbols.put(node, known);
    }
    return known;
  }

  private Expr named(SemanticNode node, String construct) {
    return new Expr.BuiltIn(place(node), construct, List.of());
  }

  private Expr expr(@Nullable SemanticNode node) {
    if (node == null) {
      return new Expr.BuiltIn(new Place(model.module(), 0), "OTHER", List.of());
    }
    if (depth >= Extent.MAX_DEPTH) {
      throw Extent.tooDeep(place(node));
    }
    depth++;
    try {
      return extent.checked(copy(node));
    } finally {
      depth--;
    }
  }

  private Expr copy(SemanticNode node) {
    if (node instanceof OpApplNode application) {
      return application(application);
    } else if (node instanceof StringNode string) {
      // SANY decodes by the locale, in which two other strings can come out the same.
      String text = string.getRep().toString();
      return StandardCharsets.US_ASCII.newEncoder().canEncode(text)
          ? new Expr.Literal(place(node), text)
          : named(node, "a string that is not ASCII");
    } else if (node instanceof NumeralNode number) {
      return number.useVal()
          ? new Expr.Literal(place(node), number.val())
          : named(node, "a numeral above " + Integer.MAX_VALUE);
    } else if (node instanceof OpArgNode operator && !isBuiltIn(operator.getOp())) {
      return new Expr.Use(place(node), symbol(operator.getOp()), List.of());
    } else if (node instanceof LetInNode let) {
      return let(let);
    } else if (node instanceof SubstInNode instance) {
      return new Expr.Let(
          place(node),
          Stream.of(instance.getSubsts()).map(each -> symbol(each.getOp())).toList(),
          Stream.of(instance.getSubsts()).map(each -> expr(each.getExpr())).toList(),
          expr(instance.getBody()));
    } else if (node instanceof LabelNode label) {
      return expr(label.getBody());
    }
    return named(node, node instanceof AtNode ? "@" : "this kind of expression");
  }

  /**
   * A local operator is bound to its own name, so that it keeps what is around it, such as the
   * {@code @} of an EXCEPT, wherever it is used.
   */
  private Expr let(LetInNode let) {
    List<Symbol> locals = Stream.of(let.getLets()).map(this::symbol).toList();
    Expr body = expr(let.getBody());
    for (int i = locals.size() - 1; i >= 0; i--) {
      Symbol local = locals.get(i);
      Expr value =
          local.parameters.isEmpty()
              ? requireNonNull(local.body)
              : new Expr.Use(local.place, local, List.of());
      body = extent.checked(new Expr.Let(place(let), List.of(local), List.of(value), body));
    }
    return body;
  }

  private boolean isBuiltIn(SymbolNode node) {
    return node.getKind() == ASTConstants.BuiltInKind
        || (node instanceof OpDefNode definition && isStandard(definition.getSource()));
  }

  private boolean isStandard(SemanticNode node) {
    return !Files.exists(place(node).file());
  }

  private Expr application(OpApplNode node) {
    SymbolNode operator = node.getOperator();
    String name =
        (operator instanceof OpDefNode definition ? definition.getSource() : operator)
            .getName()
            .toString();
    if (node.getUnbdedQuantSymbols() != null && node.getUnbdedQuantSymbols().length > 0) {
      return named(node, name);
    }
    List<Expr> arguments = Stream.of(node.getArgs()).map(this::expr).toList();
    if (!isBuiltIn(operator)) {
      return new Expr.Use(place(node), symbol(operator), arguments);
    }
    FormalParamNode[][] groups = node.getBdedQuantSymbolLists();
    if (groups == null || groups.length == 0) {
      return new Expr.BuiltIn(place(node), name, arguments);
    }
    List<Symbol> names = new ArrayList<>();
    List<Expr> sets = new ArrayList<>();
    for (int i = 0; i < groups.length; i++) {
      if (node.isBdedQuantATuple()[i]) {
        return named(node, "a tuple of bound names");
      }
      for (FormalParamNode bound : groups[i]) {
        names.add(symbol(bound));
        sets.add(expr(node.getBdedQuantBounds()[i]));
      }
    }
    return new Expr.Binder(place(node), name, names, sets, arguments.get(0));
  }
}
