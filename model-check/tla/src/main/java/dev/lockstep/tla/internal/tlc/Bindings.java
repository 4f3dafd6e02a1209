package dev.lockstep.tla.internal.tlc;

import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tla2sany.semantic.SymbolNode;
import tlc2.util.Context;

/** Reads TLC's contexts. A context is a list of bindings, with the latest first. */
final class Bindings {
  private static final VarHandle NAME = Internals.field(Context.class, "name");
  private static final VarHandle VALUE = Internals.field(Context.class, "value");
  private static final VarHandle REST = Internals.field(Context.class, "next");

  private Bindings() {}

  /** Returns null at the end, and at the mark that an ENABLED leaves. */
  static @Nullable SymbolNode name(Context context) {
    return (SymbolNode) NAME.get(context);
  }

  static Object value(Context context) {
    return (Object) VALUE.get(context);
  }

  static Context rest(Context context) {
    return (Context) REST.get(context);
  }

  /** Returns what is bound, with the earliest first. */
  static List<Object> values(Context context) {
    List<Object> values = new ArrayList<>();
    for (Context at = context; name(at) != null; at = rest(at)) {
      values.add(0, value(at));
    }
    return values;
  }
}
