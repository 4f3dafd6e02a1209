package dev.lockstep.proofs.internal.translate;

import dev.lockstep.proofs.internal.smt.Term;
import dev.lockstep.proofs.internal.value.Value;
import dev.lockstep.tla.internal.syntax.Expr;
import dev.lockstep.tla.internal.syntax.Symbol;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the names around an expression stand for. */
final class Scope {
  static final Scope EMPTY = new Scope(Map.of(), null, true);

  sealed interface Binding {}

  record Known(Value value) implements Binding {}

  /**
   * An argument, or the body of a LET.
   *
   * @param bound the quantified variables around it
   * @param values its value in each state, if it cannot read the next one
   */
  record Deferred(Expr expr, Scope scope, List<Term> bound, @Nullable Map<Frame, Value> values)
      implements Binding {}

  /** The {@code @} of an EXCEPT, and the frame in which it has that value. */
  record Old(Value value, Frame frame) {}

  private final Map<Symbol, Binding> bindings;
  final @Nullable Old old;

  /** Whether none of the names can read the next state. */
  final boolean unprimed;

  private Scope(Map<Symbol, Binding> bindings, @Nullable Old old, boolean unprimed) {
    this.bindings = bindings;
    this.old = old;
    this.unprimed = unprimed;
  }

  Scope with(Symbol name, Binding binding) {
    Map<Symbol, Binding> more = new HashMap<>(bindings);
    more.put(name, binding);
    return new Scope(
        more,
        old,
        unprimed && !(binding instanceof Deferred deferred && deferred.values() == null));
  }

  Scope with(Symbol name, Value value) {
    return with(name, new Known(value));
  }

  Scope with(Old at) {
    return new Scope(bindings, at, unprimed);
  }

  @Nullable Binding get(Symbol name) {
    return bindings.get(name);
  }
}
