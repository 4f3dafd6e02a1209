package dev.lockstep.tla.internal.tlc;

import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;
import tla2sany.semantic.ASTConstants;
import tla2sany.semantic.SemanticNode;
import tla2sany.semantic.SymbolNode;
import tlc2.tool.TLCState;
import tlc2.tool.TLCStateFun;
import tlc2.tool.TLCStateMut;
import tlc2.tool.impl.Tool;
import tlc2.util.Context;
import tlc2.value.IValue;
import tlc2.value.impl.LazyValue;
import tlc2.value.impl.Value;

/** Hooks that say what a name stands for while TLC evaluates. */
public final class Lookups {
  private static final VarHandle MEMO = Internals.field(LazyValue.class, "memo");
  private static final VarHandle VALUES = Internals.field(TLCStateMut.class, "values");

  private Lookups() {}

  /** An argument's value, and what the variables were when it was worked out. */
  private static final class Memo {
    /** No other thread may have the value, since TLC sorts a set or a function in place. */
    final Thread owner = Thread.currentThread();

    final Value value;
    final IValue[] current;
    final IValue[] next;

    Memo(Value value, TLCState current, TLCState next) {
      this.value = value;
      this.current = values(current).clone();
      this.next = values(next).clone();
    }
  }

  /**
   * Looks in the context, and then in the state.
   *
   * @param primed TLC's own idea of whether this is under a prime in ENABLED, which it can lose
   */
  @SuppressWarnings("ReferenceEquality")
  public static Object meaning(
      Tool tool, SymbolNode symbol, Context context, TLCState state, boolean primed) {
    boolean sought = state instanceof TLCStateFun;
    Object meaning = tool.lookup(symbol, context, sought);
    if (meaning != symbol || symbol.getKind() != ASTConstants.VariableDeclKind) {
      return meaning;
    }
    IValue value = state.lookup((sought ? Enabling.standIn(symbol) : symbol).getName());
    return value != null ? value : symbol;
  }

  /**
   * As {@link #meaning}, with an argument evaluated. TLC keeps an argument's first value even when
   * a variable in it has got another value since. Keeping none would make recursion exponential, so
   * a value is kept for as long as the variables that it can have read stay the same.
   */
  public static Object value(
      Tool tool,
      SymbolNode symbol,
      Context context,
      TLCState current,
      boolean primed,
      @Nullable TLCState next,
      int control) {
    Object meaning = meaning(tool, symbol, context, current, primed);
    if (!(meaning instanceof LazyValue argument)) {
      return meaning;
    }
    Derived derived = Derived.of(argument);
    Value known = derived == null ? null : Inquiry.valueOf(derived, current);
    if (known != null) {
      return known;
    }
    if (argument.isUncachable()
        || !(current instanceof TLCStateMut)
        || !(next instanceof TLCStateMut)) {
      return tool.eval(argument.expr, argument.con, current, next, control, argument.cm);
    }
    if ((Object) MEMO.get(argument) instanceof Memo memo
        && memo.owner.equals(Thread.currentThread())
        && stillHas(memo.current, current)
        && stillHas(memo.next, next)) {
      return memo.value;
    }
    Value value = tool.eval(argument.expr, argument.con, current, next, control, argument.cm);
    MEMO.set(argument, (Object) new Memo(value, current, next));
    return value;
  }

  /** Returns the variable that an expression is. TLC sees none behind LET, a label or INSTANCE. */
  public static @Nullable SymbolNode variable(
      @Nullable SymbolNode found, Object spec, SemanticNode node, Context context, boolean cutoff) {
    Tool tool = (Tool) spec;
    Term inner = found == null ? Term.within(tool, node, context) : null;
    return inner == null ? found : tool.getVar(inner.node(), inner.context(), cutoff, tool.getId());
  }

  /** As {@link #variable}, for a primed one. */
  public static @Nullable SymbolNode primedVariable(
      @Nullable SymbolNode found, Object spec, SemanticNode node, Context context, boolean cutoff) {
    Tool tool = (Tool) spec;
    Term inner = found == null ? Term.within(tool, node, context) : null;
    return inner == null ? found : tool.getPrimedVar(inner.node(), inner.context(), cutoff);
  }

  /** Whether each variable that has a value in {@code earlier} has that very value in the other. */
  static boolean continues(TLCState earlier, TLCState state) {
    return earlier instanceof TLCStateMut
        && state instanceof TLCStateMut
        && stillHas(values(earlier), state);
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean stillHas(IValue[] earlier, TLCState state) {
    IValue[] now = values(state);
    for (int i = 0; i < earlier.length; i++) {
      if (earlier[i] != now[i] && earlier[i] != null) {
        return false;
      }
    }
    return true;
  }

  /** Returns the state's own array. */
  static IValue[] values(TLCState state) {
    return (IValue[]) VALUES.get((TLCStateMut) state);
  }
}
