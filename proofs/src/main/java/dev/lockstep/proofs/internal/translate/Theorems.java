package dev.lockstep.proofs.internal.translate;

import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Syntax;
import dev.lockstep.tla.internal.syntax.Expr;
import dev.lockstep.tla.internal.syntax.Place;
import dev.lockstep.tla.internal.syntax.Symbol;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Sorts a module's theorems, so that none is passed over in silence. Each of its own has to be of a
 * form that can be proved. One of a module that it extends is proved if it is, and named if not.
 */
final class Theorems {
  private static final String FORM =
      "a theorem has to be Spec => []Name, or Spec => Name where Name == [][A]_v; Spec has to be Init /\\ [][Next]_v, under any names and with any fairness";

  final List<Proof.Theorem> provable = new ArrayList<>();
  final List<Place> skipped = new ArrayList<>();
  final List<Symbol> history;

  Theorems(Syntax syntax, Path module) {
    List<Expr> all = syntax.theorems();
    Behaviour spec =
        all.stream()
            .filter(theorem -> isIn(module, theorem))
            .findFirst()
            .map(first -> read(first).orElseThrow(() -> refusal(first, FORM)))
            .or(() -> all.stream().flatMap(each -> read(each).stream()).findFirst())
            .orElseThrow(() -> new SpecException(module + ": it states no THEOREM"))
            .of();
    history = syntax.variables().stream().filter(each -> !spec.mentions(each)).toList();
    for (Expr statement : all) {
      Optional<Proof.Theorem> theorem = read(statement);
      Optional<String> fault = theorem.isEmpty() ? Optional.of(FORM) : fault(theorem.get(), spec);
      if (fault.isEmpty()) {
        provable.add(theorem.orElseThrow());
      } else if (isIn(module, statement) || all.size() == skipped.size() + 1) {
        throw refusal(statement, fault.get());
      } else {
        skipped.add(statement.place());
      }
    }
    skipped.addAll(syntax.otherTheorems());
  }

  private static boolean isIn(Path module, Expr theorem) {
    return theorem.place().file().equals(module);
  }

  private static SpecException refusal(Expr theorem, String why) {
    return new SpecException(theorem.place() + ": " + why);
  }

  private Optional<String> fault(Proof.Theorem theorem, Behaviour spec) {
    if (!theorem.of().hasTheStepsOf(spec)) {
      return Optional.of(
          "each theorem has to be about "
              + spec.init()
              + " and "
              + spec.next()
              + ", as the first is");
    }
    return Shapes.mentions(theorem.formula(), history)
        ? Optional.of("a theorem cannot speak of history variables")
        : Optional.empty();
  }

  private static Optional<Proof.Theorem> read(Expr theorem) {
    if (!Shapes.is(theorem, "=>")) {
      return Optional.empty();
    }
    return Behaviour.of(theorem.parts().get(0)).flatMap(spec -> read(theorem.parts().get(1), spec));
  }

  private static Optional<Proof.Theorem> read(Expr claim, Behaviour spec) {
    Expr always = Shapes.body(claim);
    if (!Shapes.is(always, "[]")) {
      return Optional.empty();
    }
    Expr formula = always.parts().get(0);
    boolean ofSteps = Shapes.is(formula, "$SquareAct");
    return Shapes.definition(ofSteps ? claim : formula)
        .map(name -> new Proof.Theorem(name, formula, ofSteps, spec));
  }
}
