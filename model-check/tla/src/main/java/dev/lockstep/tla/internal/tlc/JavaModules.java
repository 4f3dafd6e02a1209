package dev.lockstep.tla.internal.tlc;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Watches which Java classes TLC puts in place of modules. It takes any that it finds on the class
 * path, and a class that is not its own may keep state, or read the world.
 */
public final class JavaModules {
  static final Set<String> BUILT_IN =
      Set.of(
          "Naturals Integers Sequences FiniteSets Bags TLC Randomization Strings TransitiveClosure"
              .split(" ", -1));

  private static boolean foreign;

  private JavaModules() {}

  /** The hook on each search for such a class. */
  public static @Nullable Class<?> found(@Nullable Class<?> module) {
    foreign |=
        module != null
            && !(module.getPackageName().equals("tlc2.module")
                && BUILT_IN.contains(module.getSimpleName()));
    return module;
  }

  /** Whether this copy of TLC has met no class but its own. */
  static boolean areBuiltIn() {
    return !foreign;
  }
}
