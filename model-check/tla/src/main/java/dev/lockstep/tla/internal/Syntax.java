package dev.lockstep.tla.internal;

import dev.lockstep.tla.internal.syntax.Assumption;
import dev.lockstep.tla.internal.syntax.Expr;
import dev.lockstep.tla.internal.syntax.Place;
import dev.lockstep.tla.internal.syntax.Symbol;
import java.util.List;
import java.util.Optional;

/**
 * SANY's tree of a module with all that it extends, in types that do not depend on SANY's static
 * state.
 */
public interface Syntax {
  /** Parses the model's module. Its configuration is not read. */
  static Syntax read(Model model) {
    return IsolatingLoader.create("SyntaxReader", Syntax.class, model);
  }

  List<Symbol> constants();

  List<Symbol> variables();

  List<Assumption> assumptions();

  List<Expr> theorems();

  /** Returns where the other theorems are: in modules that it contains or has instances of. */
  List<Place> otherTheorems();

  Optional<Symbol> definition(String name);
}
