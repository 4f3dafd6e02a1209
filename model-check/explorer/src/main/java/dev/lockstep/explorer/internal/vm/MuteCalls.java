package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.internal.classes.OpaqueClasses;
import dev.lockstep.explorer.internal.classes.VmMethod;
import dev.lockstep.explorer.internal.jdk.Assumption;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** The methods that do nothing: those of loggers, and those by which the JDK shares its secrets. */
final class MuteCalls {
  private static final String SECRETS = "jdk/internal/access/SharedSecrets";

  private MuteCalls() {}

  static @Nullable BuiltIn find(VmMethod method) {
    String owner = method.owner.name;
    boolean logs =
        OpaqueClasses.isMute(owner)
            || (owner + "." + method.name).equals("java/lang/System.getLogger");
    Type result = Type.getReturnType(method.descriptor);
    boolean isObject = result.getSort() >= Type.ARRAY;
    String type = isObject ? result.getInternalName() : "";
    // A secret is an object of its interface. Each of its methods is replaced or refused.
    if (logs ? isObject && !OpaqueClasses.isMute(type) : !owner.equals(SECRETS)) {
      return null;
    }
    return BuiltIn.local(
        context -> {
          if (logs) {
            context.classes.assume(Assumption.LOGGING);
          }
          context.stack.top -= method.argumentSlots;
          context.stack.push(isObject ? context.handles.shared(type, type) : 0, result.getSize());
        });
  }
}
