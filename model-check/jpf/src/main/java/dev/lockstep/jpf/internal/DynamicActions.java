package dev.lockstep.jpf.internal;

import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.vm.Narrator;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Lambdas and string concatenation, in place of JPF's own {@code invokedynamic}. */
final class DynamicActions {
  private DynamicActions() {}

  static Action of(Classes classes, VmClass host, InvokeDynamicInsnNode site) {
    Type[] types = Type.getArgumentTypes(site.desc);
    if (site.bsm.getName().equals("metafactory")) {
      VmClass type = classes.defineLambda(host, site);
      return Action.instead(step -> lambda(step, type, step.frame.pop(types)));
    }
    return site.bsm.getName().equals("makeConcatWithConstants") && site.bsmArgs.length == 1
        ? Action.instead(step -> concatenate(step, (String) site.bsmArgs[0], types))
        : Action.refusing("invokedynamic through " + site.bsm.getName());
  }

  private static void lambda(Step step, VmClass type, long[] captured) {
    int object = step.frame.allocate(type);
    for (int i = 0; i < captured.length; i++) {
      step.accesses.publish(type.instanceFields.get(i), (int) captured[i]);
      step.world.objects.write(object, 1 + i, captured[i]);
    }
    step.frame.pushReference(object);
  }

  private static void concatenate(Step step, String recipe, Type[] types) {
    long[] values = step.frame.pop(types);
    String[] parts = recipe.split("\1", -1);
    StringBuilder text = new StringBuilder(parts[0]);
    for (int i = 0; i < values.length; i++) {
      text.append(
          types[i].getSort() < Type.ARRAY
              ? Narrator.primitive(types[i], values[i])
              : values[i] == 0 ? "null" : step.world.objects.text((int) values[i]));
      text.append(parts[i + 1]);
    }
    step.frame.pushReference(step.frame.newString(text.toString()));
  }
}
