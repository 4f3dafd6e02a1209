package dev.lockstep.tla.internal.tlc;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tla2sany.semantic.ASTConstants;
import tla2sany.semantic.FormalParamNode;
import tla2sany.semantic.SymbolNode;
import tlc2.tool.TLCState;
import tlc2.util.Context;
import tlc2.value.impl.LazyValue;
import util.UniqueString;

/**
 * Hooks for ENABLED inside an INSTANCE. ENABLED binds the primed variables of its own module, so
 * the instance's substitution must not reach them. TLC marks the context where the ENABLED begins,
 * and looks no further than the mark for a primed variable. These hooks close the ways round the
 * mark; {@link Lookups#meaning} closes one more.
 */
public final class Enabling {
  private static final Map<SymbolNode, SymbolNode> STAND_INS = new ConcurrentHashMap<>();

  private Enabling() {}

  /**
   * Marks the context, and those of the arguments that were written in the same instance: they are
   * evaluated inside the ENABLED too.
   */
  public static Context branch(Context context) {
    Deque<Context> inside = new ArrayDeque<>();
    Context outside = context;
    while (Bindings.name(outside) != null && !isVariable(Bindings.name(outside))) {
      inside.push(outside);
      outside = Bindings.rest(outside);
    }
    if (Bindings.name(outside) == null) {
      return Context.branch(context);
    }
    IdentityHashMap<Context, Context> marked = new IdentityHashMap<>();
    Context result = Context.branch(outside);
    marked.put(outside, result);
    for (Context binding : inside) {
      Object value = Bindings.value(binding);
      if (value instanceof LazyValue argument && marked.containsKey(argument.con)) {
        value = new LazyValue(argument.expr, marked.get(argument.con), argument.cm);
      }
      result = result.cons(Bindings.name(binding), value);
      marked.put(binding, result);
    }
    return result;
  }

  /**
   * Returns the binding that an argument may be replaced by. For a variable there is none, since
   * its substitution may lie beyond a mark.
   */
  public static @Nullable Object passedOn(Context context, SymbolNode argument) {
    return isVariable(argument) ? null : context.lookup(argument);
  }

  /** ENABLED keeps primed variables by name, which confuses those of two modules. */
  public static @Nullable SymbolNode primed(@Nullable SymbolNode variable) {
    return variable == null ? null : standIn(variable);
  }

  /** Returns a symbol whose name no other module's variable has. */
  static SymbolNode standIn(SymbolNode variable) {
    SymbolNode known = STAND_INS.get(variable);
    return known != null ? known : STAND_INS.computeIfAbsent(variable, Enabling::newStandIn);
  }

  static void forget() {
    STAND_INS.clear();
  }

  private static SymbolNode newStandIn(SymbolNode variable) {
    UniqueString name =
        UniqueString.uniqueStringOf(variable.getName() + " at " + variable.getLocation());
    return new FormalParamNode(name, 0, variable.getTreeNode(), null, null);
  }

  /** The state that ENABLED builds is immutable, and TLC's copy of an empty one cannot be read. */
  public static TLCState copy(TLCState state) {
    return state;
  }

  private static boolean isVariable(@Nullable SymbolNode symbol) {
    return symbol != null && symbol.getKind() == ASTConstants.VariableDeclKind;
  }
}
