package dev.lockstep.proofs.internal.translate;

import static java.util.stream.Collectors.joining;

import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Model;
import dev.lockstep.tla.internal.Syntax;
import dev.lockstep.tla.internal.Values;
import dev.lockstep.tla.internal.syntax.Expr;
import dev.lockstep.tla.internal.syntax.Place;
import dev.lockstep.tla.internal.syntax.Symbol;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A proof module, taken apart.
 *
 * @param parts the conjuncts of {@code Inductive} if each is a name, or else that itself
 * @param skipped where the theorems of other modules are that the proof leaves out
 * @param history the variables that neither {@code init} nor {@code next} mentions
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
    List<Place> skipped,
    List<Symbol> history,
    List<Expr> historyInit,
    List<Expr> historyNext) {
  public static final String INVARIANT = "Inductive";

  /**
   * What is to be proved.
   *
   * @param formula a state predicate, or {@code [A]_v} if it is {@code ofSteps}
   * @param of the specification that it is claimed of
   */
  public record Theorem(Symbol name, Expr formula, boolean ofSteps, Behaviour of) {}

  /**
   * Reads a primitive's proof. It has to be about the very spec that the other commands check: the
   * {@code Init} and {@code Next} of one of {@code specs}.
   */
  public static Proof of(Path module, List<Path> specs) {
    if (!Files.isRegularFile(module)) {
      throw new SpecException("no such proof: " + module);
    }
    List<Path> libraries =
        Stream.concat(
                specs.stream().map(spec -> spec.toAbsolutePath().resolveSibling("")),
                Stream.of(above(module)))
            .distinct()
            .toList();
    Proof proof = read(new Model(module, "", libraries));
    if (specs.stream().noneMatch(proof::isAbout)) {
      throw new SpecException(
          module
              + ": its theorems have to be about the Init and Next of a spec that the primitive checks: "
              + specs.stream()
                  .map(spec -> String.valueOf(spec.getFileName()))
                  .collect(joining(", ")));
    }
    return proof;
  }

  private boolean isAbout(Path spec) {
    Syntax checked = Syntax.read(new Model(spec, ""));
    return isSame(init, checked.definition("Init")) && isSame(next, checked.definition("Next"));
  }

  private static boolean isSame(Symbol proved, Optional<Symbol> checked) {
    try {
      return checked.isPresent()
          && checked.get().name.equals(proved.name)
          && Files.isSameFile(checked.get().place.file(), proved.place.file());
    } catch (IOException e) {
      throw new SpecException("cannot read " + proved.place.file());
    }
  }

  /**
   * Reads a user's module. Others lie beside it or, if it is in {@code proofs/NAME}, where those of
   * a primitive would.
   */
  public static Proof of(Path module) {
    Path folder = module.toAbsolutePath().normalize().resolveSibling("");
    Path proofs = above(module);
    Path specs = proofs.resolveSibling("specs").resolve(String.valueOf(folder.getFileName()));
    return read(
        new Model(
            module,
            "",
            proofs.endsWith("proofs") && Files.isDirectory(specs)
                ? List.of(folder, specs, proofs)
                : List.of()));
  }

  private static Path above(Path module) {
    return module.toAbsolutePath().resolveSibling("..").normalize();
  }

  private static Proof read(Model model) {
    Path module = model.module();
    Syntax syntax = Syntax.read(model);
    Theorems theorems = new Theorems(syntax, module);
    Behaviour spec = theorems.provable.get(0).of();
    List<Symbol> history = theorems.history;
    Expr invariant = bodyOf(syntax, module, INVARIANT, "the invariant that implies the theorems");
    List<Optional<Symbol>> names =
        Shapes.conjuncts(invariant).stream().map(Shapes::definition).toList();
    String why = "since " + spec.init() + " and " + spec.next() + " leave out " + history;
    return new Proof(
        model,
        syntax,
        spec.init(),
        spec.next(),
        names.contains(Optional.<Symbol>empty())
            ? syntax.definition(INVARIANT).stream().toList()
            : names.stream().flatMap(Optional::stream).distinct().toList(),
        theorems.provable,
        theorems.skipped,
        history,
        history.isEmpty()
            ? List.of()
            : updates(bodyOf(syntax, module, "TrackedInit", why), spec.init(), history, false),
        history.isEmpty()
            ? List.of()
            : updates(bodyOf(syntax, module, "TrackedNext", why), spec.next(), history, true));
  }

  List<Theorem> theorems(boolean ofSteps) {
    return theorems.stream().filter(theorem -> theorem.ofSteps() == ofSteps).toList();
  }

  private static Expr bodyOf(Syntax syntax, Path module, String name, String why) {
    return syntax
        .definition(name)
        .filter(symbol -> symbol.parameters.isEmpty())
        .map(symbol -> symbol.body)
        .orElseThrow(() -> new SpecException(module + ": it has to define " + name + ", " + why));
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

  /** Returns the name of the initial predicate, with the history if there is one. */
  public String trackedInit() {
    return history.isEmpty() ? init.name : "TrackedInit";
  }

  /** Returns the name of the next-state relation, with the history if there is one. */
  public String trackedNext() {
    return history.isEmpty() ? next.name : "TrackedNext";
  }

  /** Returns the model for TLC that has these constants, with the history if there is one. */
  public Model with(Map<String, Object> constants, String more) {
    return new Model(
        model.module(),
        "INIT "
            + trackedInit()
            + "\nNEXT "
            + trackedNext()
            + (constants.isEmpty() ? "\n" : "\nCONSTANTS\n")
            + constants.entrySet().stream()
                .map(each -> each.getKey() + " = " + Values.text(each.getValue()) + "\n")
                .collect(joining())
            + more,
        model.libraries());
  }
}
