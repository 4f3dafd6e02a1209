package dev.lockstep.explorer.internal.classes;

import java.lang.invoke.LambdaMetafactory;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Writes the class that {@link LambdaMetafactory} would make for a call site. */
final class LambdaClass {
  private LambdaClass() {}

  /** The class has a field for each captured value, in order, and no constructor. */
  static ClassNode build(String name, InvokeDynamicInsnNode site) {
    Deque<Object> more = new ArrayDeque<>(List.of(site.bsmArgs).subList(3, site.bsmArgs.length));
    int flags = more.isEmpty() ? 0 : (Integer) more.remove();
    List<String> interfaces =
        new ArrayList<>(List.of(Type.getReturnType(site.desc).getInternalName()));
    if ((flags & LambdaMetafactory.FLAG_SERIALIZABLE) != 0) {
      interfaces.add("java/io/Serializable");
    }
    listed(flags & LambdaMetafactory.FLAG_MARKERS, more)
        .forEach(marker -> interfaces.add(marker.getInternalName()));
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_FINAL,
        name,
        null,
        "java/lang/Object",
        interfaces.toArray(String[]::new));
    Type[] captured = Type.getArgumentTypes(site.desc);
    for (int i = 0; i < captured.length; i++) {
      writer.visitField(Opcodes.ACC_FINAL, "captured" + i, captured[i].getDescriptor(), null, null);
    }
    writeMethod(writer, name, site, (Type) site.bsmArgs[0]);
    listed(flags & LambdaMetafactory.FLAG_BRIDGES, more)
        .forEach(bridge -> writeMethod(writer, name, site, bridge));
    ClassNode node = new ClassNode();
    new ClassReader(writer.toByteArray()).accept(node, 0);
    return node;
  }

  /** Takes a count, and so many types, from the arguments of {@code altMetafactory}. */
  private static List<Type> listed(int flag, Deque<Object> arguments) {
    int count = flag == 0 ? 0 : (Integer) arguments.remove();
    return Stream.generate(() -> (Type) arguments.remove()).limit(count).toList();
  }

  private static void writeMethod(
      ClassWriter writer, String name, InvokeDynamicInsnNode site, Type erased) {
    Type[] captured = Type.getArgumentTypes(site.desc);
    Handle target = (Handle) site.bsmArgs[1];
    Type instantiated = (Type) site.bsmArgs[2];
    GeneratorAdapter body =
        new GeneratorAdapter(
            writer.visitMethod(Opcodes.ACC_PUBLIC, site.name, erased.getDescriptor(), null, null),
            Opcodes.ACC_PUBLIC,
            site.name,
            erased.getDescriptor());
    Type owner = Type.getObjectType(target.getOwner());
    List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    Type result = Type.getReturnType(target.getDesc());
    if (target.getTag() == Opcodes.H_NEWINVOKESPECIAL) {
      body.newInstance(owner);
      body.dup();
      result = owner;
    } else if (target.getTag() != Opcodes.H_INVOKESTATIC) {
      wanted.add(0, owner);
    }
    for (int i = 0; i < captured.length; i++) {
      body.loadThis();
      body.getField(Type.getObjectType(name), "captured" + i, captured[i]);
    }
    for (int i = 0; i < erased.getArgumentCount(); i++) {
      Type actual = instantiated.getArgumentTypes()[i];
      body.loadArg(i);
      convert(body, erased.getArgumentTypes()[i], actual);
      convert(body, actual, wanted.get(captured.length + i));
    }
    body.visitMethodInsn(
        opcode(target),
        target.getOwner(),
        target.getName(),
        target.getDesc(),
        target.isInterface());
    if (erased.getReturnType().getSort() != Type.VOID) {
      convert(body, result, erased.getReturnType());
    }
    body.returnValue();
    body.endMethod();
  }

  private static int opcode(Handle target) {
    return switch (target.getTag()) {
      case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
      case Opcodes.H_INVOKEVIRTUAL -> Opcodes.INVOKEVIRTUAL;
      case Opcodes.H_INVOKEINTERFACE -> Opcodes.INVOKEINTERFACE;
      default -> Opcodes.INVOKESPECIAL;
    };
  }

  private static void convert(GeneratorAdapter body, Type from, Type to) {
    boolean fromReference = from.getSort() >= Type.ARRAY;
    boolean toReference = to.getSort() >= Type.ARRAY;
    if (from.equals(to)) {
      return;
    }
    if (fromReference && toReference) {
      body.checkCast(to);
    } else if (fromReference && from.getInternalName().equals("java/lang/Character")) {
      body.unbox(Type.CHAR_TYPE);
      body.cast(Type.CHAR_TYPE, to);
    } else if (fromReference) {
      body.unbox(to);
    } else if (toReference) {
      body.valueOf(from);
    } else {
      body.cast(from, to);
    }
  }
}
