package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.VmMethod;
import dev.lockstep.explorer.internal.jdk.ClockModel;
import dev.lockstep.explorer.internal.jdk.MonitorModel;
import dev.lockstep.explorer.internal.jdk.PlatformModels;
import dev.lockstep.explorer.internal.jdk.UpdaterModels;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Methods of the JDK for which a model's static method runs, while the rest of their class runs as
 * it is.
 */
final class Replacements {
  /** It takes the same arguments, the receiver first. */
  record Replacement(VmMethod method) {}

  private static final String ATOMIC = "java/util/concurrent/atomic/Atomic";
  private static final Map<String, Class<?>> MODELS =
      Map.of(
          "java/lang/Object.wait",
          MonitorModel.class,
          "java/lang/Object.notify",
          MonitorModel.class,
          "java/lang/Object.notifyAll",
          MonitorModel.class,
          "java/lang/System.nanoTime",
          ClockModel.class,
          "java/lang/System.currentTimeMillis",
          ClockModel.class,
          "java/util/concurrent/ForkJoinPool.managedBlock",
          PlatformModels.class,
          ATOMIC + "IntegerFieldUpdater.newUpdater",
          UpdaterModels.OfInt.class,
          ATOMIC + "LongFieldUpdater.newUpdater",
          UpdaterModels.OfLong.class,
          ATOMIC + "ReferenceFieldUpdater.newUpdater",
          UpdaterModels.OfReference.class);

  private Replacements() {}

  static @Nullable Replacement of(VmMethod real, TaskStack.Frame caller, Classes classes) {
    Class<?> model = MODELS.get(real.owner.name + "." + real.name);
    String receiver = real.isStatic() ? "" : real.owner.type.getDescriptor();
    return model == null
        ? null
        : new Replacement(
            classes
                .named(Type.getInternalName(model))
                .method(nameFor(real, caller) + "(" + receiver + real.descriptor.substring(1)));
  }

  /** The JDK's locks use the clock in two ways: to add a time-out to it, or to see what is left. */
  private static String nameFor(VmMethod real, TaskStack.Frame caller) {
    if (!real.name.equals("nanoTime")
        || !caller.method.owner.name.startsWith("java/util/concurrent/locks/")) {
      return real.name;
    }
    return caller.code.instructions[caller.pc + 2].opcode == Opcodes.LADD
        ? "startOfWait"
        : "duringWait";
  }
}
