package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.internal.classes.Instruction;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmMethod;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** The uses of {@code invokedynamic} that run no other code: lambdas, and {@code +} of values. */
final class DynamicCalls {
  private static final char ARGUMENT = 1;
  private static final char CONSTANT = 2;
  private static final Type STRING = Type.getType(String.class);

  private DynamicCalls() {}

  /** Returns the method that does the site's work, or null if {@link #invoke} does. */
  static @Nullable VmMethod methodFor(Context context, VmClass host, Instruction instruction) {
    InvokeDynamicInsnNode site = (InvokeDynamicInsnNode) instruction.node;
    if (instruction.link == null && !isLambda(site) && !joinsOnlyValues(site)) {
      instruction.link = context.classes.defineSite(host, site);
    }
    return instruction.link instanceof VmMethod method ? method : null;
  }

  private static boolean isLambda(InvokeDynamicInsnNode site) {
    return site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory");
  }

  private static boolean joinsOnlyValues(InvokeDynamicInsnNode site) {
    return site.bsm.getName().equals("makeConcatWithConstants")
        && Stream.of(Type.getArgumentTypes(site.desc))
            .allMatch(type -> type.getSort() < Type.ARRAY || type.equals(STRING));
  }

  static void invoke(Context context, VmClass host, Instruction instruction) {
    InvokeDynamicInsnNode site = (InvokeDynamicInsnNode) instruction.node;
    Type[] types = Type.getArgumentTypes(site.desc);
    long[] arguments = context.stack.pop(types);
    context.stack.push(
        isLambda(site)
            ? lambda(context, host, instruction, arguments)
            : context.handles.text(concatenate(context, site, types, arguments)));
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
    return text.toString();
  }

  private static String textOf(Context context, Type type, long value) {
    if (type.getSort() < Type.ARRAY) {
      return Narrator.primitive(type, value);
    }
    return value == 0 ? "null" : context.handles.meaning((int) value, String.class);
  }
}
