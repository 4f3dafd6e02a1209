package dev.lockstep.suite.internal;

import dev.lockstep.refinement.Primitive;
import java.util.List;
import java.util.ServiceLoader;

/** The built-in primitives, which this module's service file lists. */
public final class Primitives {
  private Primitives() {}

  public static List<Primitive> all() {
    return ServiceLoader.load(Primitive.class, Primitives.class.getClassLoader()).stream()
        .filter(each -> each.type().getName().startsWith(Primitives.class.getPackageName()))
        .map(ServiceLoader.Provider::get)
        .toList();
  }
}
