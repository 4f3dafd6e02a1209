package dev.lockstep.proofs.internal.translate;

import static java.util.stream.Collectors.joining;

import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Model;
import dev.lockstep.tla.internal.Syntax;
import dev.lockstep.tla.internal.Values;
import dev.lockstep.tla.internal.syntax.Expr;
import dev.lockstep.tla.internal.syntax.Symbol;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A proof module, taken apart.
 *
 * @param parts the conjuncts of {@code Inductive}, each a definition
 * @param historyInit the conjuncts that give the history variables their first values
 * @param historyNext those that give them their next ones
 */
public record Proof(
    Model model,
    Syntax syntax,
    Symbol init,
    Symbol next,
    List<Symbol> parts,
    List<Theorem> theorems,
    List<Symbol> history,
    List<Expr> historyInit,
    List<Expr> historyNext) {
  public static final String INVARIANT = "Inductive";

  /**
   * What is to be proved.
   *
   * @param formula a state predicate, or {@code [A]_v} if it is {@code ofSteps}
   * @param subscript that of the specification that it is claimed of
   */
  public record Theorem(Symbol name, Expr formula, boolean ofSteps, Expr subscript) {}

  /** Reads the one module in {@code proofs/NAME}, about those in {@code specs/NAME}. */
  public static Proof of(Path home, String name) {
    Path folder = home.resolve("proofs").resolve(name);
    try (Stream<Path> files = Files.list(folder)) {
      List<Path> modules = files.filter(file -> file.toString().endsWith("Proof.tla")).toList();
      if (modules.size() != 1) {
        throw new SpecException(folder + " has to have one module whose name ends in Proof");
      }
      return read(modules.get(0), home.resolve("specs").resolve(name));
    } catch (IOException e) {
      throw new SpecException("cannot read the proof in " + folder);
    }
  }

  private static Proof read(Path module, Path specs) {
    Model model =
        new Model(
            module, "", List.of(specs, module.toAbsolutePath().resolveSibling("..").normalize()));
    Syntax syntax = Syntax.read(model);
    Predicate<Symbol> ofSpec =
        symbol -> symbol.place.file().resolveSibling("").equals(specs.resolve(""));
    Function<String, Symbol> fromSpec =
        name ->
            syntax
                .definition(name)
                .filter(ofSpec)
                .orElseThrow(
                    () ->
                        new SpecException(
                            module
                                + ": it has to extend a module in "
                                + specs
                                + " that defines "
                                + name));
    Symbol init = fromSpec.apply("Init");
    Symbol next = fromSpec.apply("Next");
    List<Symbol> history = syntax.variables().stream().filter(ofSpec.negate()).toList();
    List<Symbol> parts =
        Shapes.conjuncts(bodyOf(syntax, module, INVARIANT)).stream()
            .map(
                part ->
                    Shapes.name(part)
                        .filter(name -> name.body != null)
                        .orElseThrow(
                            () ->
                                new SpecException(
                                    part.place()
                                        + ": each part of "
                                        + INVARIANT
                                        + " has to be a name")))
            .toList();
    List<Theorem> theorems =
        syntax.theorems().stream().map(theorem -> theorem(theorem, init, next, history)).toList();
    if (theorems.isEmpty()) {
      throw new SpecException(module + ": it states no THEOREM");
    }
    return new Proof(
        model,
        syntax,
        init,
        next,
        parts,
        theorems,
        history,
        history.isEmpty()
            ? List.of()
            : updates(bodyOf(syntax, module, "TrackedInit"), init, history, false),
        history.isEmpty()
            ? List.of()
            : updates(bodyOf(syntax, module, "TrackedNext"), next, history, true));
  }

  private static Expr bodyOf(Syntax syntax, Path module, String name) {
    return syntax
        .definition(name)
        .filter(symbol -> symbol.parameters.isEmpty())
        .map(symbol -> symbol.body)
        .orElseThrow(() -> new SpecException(module + ": it has to define " + name));
  }

  /**
   * Checks that the history restricts nothing: each of its variables gets one value, which is a
   * function of what is known by then.
   */
  private static List<Expr> updates(
      Expr tracked, Symbol own, List<Symbol> history, boolean primed) {
    List<Expr> conjuncts = Shapes.conjuncts(tracked);
    Set<Symbol> open = new HashSet<>(history);
    if (!Shapes.name(conjuncts.get(0)).equals(Optional.of(own))) {
      throw new SpecException(tracked.place() + ": this has to begin with " + own);
    }
    List<Expr> updates = conjuncts.stream().skip(1).map(Shapes::body).toList();
    for (Expr update : updates) {
      Optional<Symbol> target =
          Optional.of(update)
              .filter(each -> Shapes.is(each, "="))
              .map(each -> each.parts().get(0))
              .filter(left -> Shapes.is(left, "'") == primed)
              .map(left -> primed ? left.parts().get(0) : left)
              .flatMap(Shapes::name);
      if (target.filter(open::remove).isEmpty()) {
        throw new SpecException(
            update.place()
                + ": this could restrict the spec; after "
                + own
                + " there may only be one h"
                + (primed ? "'" : "")
                + " = ... for each history variable h");
      }
    }
    if (!open.isEmpty()) {
      throw new SpecException(tracked.place() + ": this gives no value to " + open);
    }
    return updates;
  }

  private static Theorem theorem(Expr theorem, Symbol init, Symbol next, List<Symbol> history) {
    SpecException wrongForm =
        new SpecException(
            theorem.place()
                + ": a theorem has to be Spec => []Name or Spec => Name, where Spec has the conjuncts Init and [][Next]_v, and the latter Name is [][A]_v");
    if (!Shapes.is(theorem, "=>")) {
      throw wrongForm;
    }
    List<Expr> premises = Shapes.conjuncts(Shapes.body(theorem.parts().get(0)));
    Expr step =
        premises.stream()
            .map(Proof::boxedStep)
            .flatMap(Optional::stream)
            .filter(each -> Shapes.name(each.parts().get(0)).equals(Optional.of(next)))
            .findFirst()
            .orElseThrow(() -> wrongForm);
    if (premises.stream().noneMatch(each -> Shapes.name(each).equals(Optional.of(init)))) {
      throw wrongForm;
    }
    Expr claim = theorem.parts().get(1);
    if (Shapes.mentions(claim, history)) {
      throw new SpecException(claim.place() + ": a theorem cannot speak of history variables");
    }
    boolean ofSteps = !Shapes.is(claim, "[]");
    Symbol name =
        Shapes.name(ofSteps ? claim : claim.parts().get(0))
            .filter(symbol -> symbol.body != null)
            .orElseThrow(() -> wrongForm);
    return new Theorem(
        name,
        ofSteps ? boxedStep(Shapes.body(claim)).orElseThrow(() -> wrongForm) : claim.parts().get(0),
        ofSteps,
        step.parts().get(1));
  }

  private static Optional<Expr> boxedStep(Expr expr) {
    return Optional.of(expr)
        .filter(each -> Shapes.is(each, "[]"))
        .map(each -> each.parts().get(0))
        .filter(each -> Shapes.is(each, "$SquareAct"));
  }

  /** Returns the model for TLC that has these constants, with the history if there is one. */
  public Model with(Map<String, Object> constants, String more) {
    String prefix = history.isEmpty() ? "" : "Tracked";
    return new Model(
        model.module(),
        "INIT "
            + prefix
            + "Init\nNEXT "
            + prefix
            + "Next\nCONSTANTS\n"
            + constants.entrySet().stream()
                .map(each -> each.getKey() + " = " + Values.text(each.getValue()) + "\n")
                .collect(joining())
            + more,
        model.libraries());
  }
}
