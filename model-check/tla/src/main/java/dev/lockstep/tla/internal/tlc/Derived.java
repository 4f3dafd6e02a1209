package dev.lockstep.tla.internal.tlc;

import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tla2sany.semantic.ASTConstants;
import tla2sany.semantic.OpApplNode;
import tla2sany.semantic.SymbolNode;
import tlc2.util.Context;
import tlc2.value.impl.LazyValue;

/**
 * The expression that an INSTANCE puts in place of a variable. An {@link Inquiry} asks for its
 * value, and not for all that it is made from. So what is remembered of a refinement goes by the
 * few states of the abstract spec.
 *
 * <p>It hangs on TLC's own binding. A copy of the context would not do, since {@link Enabling}
 * knows contexts by their identity.
 */
final class Derived {
  private static final VarHandle DERIVED = Internals.field(LazyValue.class, "derived");

  /** Complete before TLC starts its workers. */
  private static final List<Derived> ALL = new CopyOnWriteArrayList<>();

  final int index = ALL.size();
  private final Memo<Interned> memo;

  private Derived(Memo<Interned> memo) {
    this.memo = memo;
  }

  /** Makes one for each such expression in the context that is more than another variable. */
  static void markIn(Context context, Function<Term, Memo<Interned>> remember) {
    for (Context at = context; Bindings.name(at) != null; at = Bindings.rest(at)) {
      if (isVariable(Bindings.name(at))
          && Bindings.value(at) instanceof LazyValue substitute
          && of(substitute) == null
          && !(substitute.expr instanceof OpApplNode call && isVariable(call.getOperator()))) {
        Derived derived = new Derived(remember.apply(new Term(substitute.expr, substitute.con)));
        ALL.add(derived);
        DERIVED.set(substitute, (Object) derived);
      }
    }
  }

  static @Nullable Derived of(LazyValue binding) {
    return (Derived) (Object) DERIVED.get(binding);
  }

  private static boolean isVariable(@Nullable SymbolNode symbol) {
    return symbol != null && symbol.getKind() == ASTConstants.VariableDeclKind;
  }

  static int count() {
    return ALL.size();
  }

  static Interned valueOf(int index, Interned[] state) {
    return ALL.get(index).memo.on(new Step(state, Step.NONE));
  }

  static void forget() {
    ALL.clear();
  }
}
