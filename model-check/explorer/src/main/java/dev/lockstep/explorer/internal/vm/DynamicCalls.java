package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.classes.Instruction;
import dev.lockstep.explorer.internal.classes.VmClass;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** The two uses that javac makes of {@code invokedynamic} in plain code: lambdas and {@code +}. */
final class DynamicCalls {
  private static final char ARGUMENT = 1;
  private static final char CONSTANT = 2;
  private static final int MAX_STRING_LENGTH = 10_000;

  private DynamicCalls() {}

  static void invoke(Context context, VmClass host, Instruction instruction) {
    InvokeDynamicInsnNode site = (InvokeDynamicInsnNode) instruction.node;
    Type[] types = Type.getArgumentTypes(site.desc);
    long[] arguments = context.stack.pop(types);
    String bootstrap = site.bsm.getOwner().replace('/', '.') + "." + site.bsm.getName();
    switch (bootstrap) {
      case "java.lang.invoke.LambdaMetafactory.metafactory" ->
          context.stack.push(lambda(context, host, instruction, arguments));
      case "java.lang.invoke.StringConcatFactory.makeConcatWithConstants" ->
          context.stack.push(
              context.handles.fresh(
                  "java/lang/String", concatenate(context, site, types, arguments)));
      default ->
          throw new RefusedException("invokedynamic through " + bootstrap + " is not modelled");
    }
  }

  private static int lambda(
      Context context, VmClass host, Instruction instruction, long[] captured) {
    if (instruction.link == null) {
      VmClass type = context.classes.defineLambda(host, (InvokeDynamicInsnNode) instruction.node);
      instruction.link = type;
      if (captured.length == 0) {
        // As on HotSpot, a lambda that captures nothing is one object.
        context.heap.asSetUp(() -> instruction.link = context.heap.newObject(type));
      }
    }
    if (!(instruction.link instanceof VmClass type)) {
      return (Integer) instruction.link;
    }
    int object = context.newObject(type);
    for (int i = 0; i < captured.length; i++) {
      context.store(object, object + 1 + i, captured[i], Mode.PLAIN);
    }
    return object;
  }

  private static String concatenate(
      Context context, InvokeDynamicInsnNode site, Type[] types, long[] arguments) {
    String recipe = (String) site.bsmArgs[0];
    StringBuilder text = new StringBuilder();
    int argument = 0;
    int constant = 1;
    for (int i = 0; i < recipe.length(); i++) {
      switch (recipe.charAt(i)) {
        case ARGUMENT -> {
          text.append(textOf(context, types[argument], arguments[argument]));
          argument++;
        }
        case CONSTANT -> text.append(site.bsmArgs[constant++]);
        default -> text.append(recipe.charAt(i));
      }
    }
    if (text.length() > MAX_STRING_LENGTH) {
      throw new LimitException("a string grows longer than " + MAX_STRING_LENGTH + " characters");
    }
    return text.toString();
  }

  private static String textOf(Context context, Type type, long value) {
    if (type.getSort() < Type.ARRAY) {
      return Narrator.primitive(type, value);
    }
    if (value == 0) {
      return "null";
    }
    VmClass actual = context.heap.classOf((int) value);
    if (!actual.name.equals("java/lang/String")) {
      throw new RefusedException(
          "joining a " + actual.binaryName() + " to a string is not modelled");
    }
    return context.handles.meaning((int) value, String.class);
  }
}
