package dev.lockstep.jpf.internal;

import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmMethod;
import java.util.regex.Pattern;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** Decides for each call whether JPF makes it, the listener answers it, or it is refused. */
final class CallActions {
  private static final String STEPS = Type.getInternalName(Steps.class);
  private static final String NATIVES = "dev/lockstep/explorer/internal/jdk/Natives";

  /** The methods of JPF's {@code java.lang} that touch nothing mutable, other than exceptions'. */
  private static final Pattern PURE =
      Pattern.compile(
          "java/lang/(Object\\.(<init>|getClass|equals)|Enum\\.(<init>|ordinal|name|equals)|(Record|Number)\\.<init>|String\\.(equals|length|hashCode)|Class\\.desiredAssertionStatus"
              + "|Math\\.(?!random).*|(Boolean|Byte|Short|Character|Integer|Long|Float|Double)\\.(?!get).*)");

  private CallActions() {}

  static Action of(Classes classes, VmClass caller, MethodInsnNode call) {
    if (call.owner.equals(STEPS)) {
      return StepsCalls.find(call.name);
    }
    Action lowered = HandleCalls.find(caller, call);
    if (lowered != null) {
      return lowered;
    }
    return switch (call.owner + "." + call.name) {
      case "java/lang/Thread.currentThread" ->
          Action.instead(step -> step.frame.pushReference(step.world.threadObjects[step.task + 1]));
      case "java/lang/System.arraycopy" -> ObjectActions::arraycopy;
      case "java/util/concurrent/atomic/AtomicLong.VMSupportsCS8" ->
          Action.instead(step -> step.frame.push(true));
      case NATIVES + ".allTasks" -> Action.instead(step -> step.frame.push(step.world.tasks));
      // These two serve a reduction, and this engine has none.
      case NATIVES + ".parks" -> Action.instead(step -> step.frame.push(false));
      case NATIVES + ".dropsPermit" ->
          Action.instead(
              step -> {
                step.frame.pop();
                step.frame.push(false);
              });
      default ->
          call.owner.startsWith("[") && call.name.equals("clone")
              ? ObjectActions::cloneArray
              : plain(classes, call);
    };
  }

  private static Action plain(Classes classes, MethodInsnNode call) {
    VmMethod method = classes.named(call.owner).method(call.name + call.desc);
    VmClass owner = method.owner;
    if (method.isAbstract()) {
      return Action.NONE;
    }
    boolean jpfs = GuestClasses.isJpfs(owner.name);
    boolean modelled =
        jpfs
            ? PURE.matcher(owner.name + "." + method.name).matches()
                || owner.isSubtypeOf(classes.named("java/lang/Throwable"))
            : method.hasCode();
    if (!modelled) {
      return Action.refusing("the method " + method);
    }
    return method.isStatic() && !jpfs ? step -> step.staticsOf(owner) : Action.NONE;
  }
}
