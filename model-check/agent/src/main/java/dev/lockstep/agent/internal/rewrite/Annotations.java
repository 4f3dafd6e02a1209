package dev.lockstep.agent.internal.rewrite;

import java.util.Set;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Gives the empty methods of {@code Lockdep} and {@code LockStat} the hooks of the same names. */
final class Annotations {
  static final Set<String> CLASSES =
      Set.of("dev.lockstep.locks.Lockdep", "dev.lockstep.locks.LockStat");

  private Annotations() {}

  static void rewrite(ClassNode type) {
    for (MethodNode method : type.methods) {
      if (Bridge.has(method.name)) {
        method.instructions.clear();
        method.localVariables = null;
        GeneratorAdapter code =
            new GeneratorAdapter(method, method.access, method.name, method.desc);
        code.loadArgs();
        Bridge.call(method.name).accept(code);
        code.returnValue();
      }
    }
  }
}
