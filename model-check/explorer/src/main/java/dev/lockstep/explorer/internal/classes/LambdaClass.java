package dev.lockstep.explorer.internal.classes;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Writes the class that {@code LambdaMetafactory.metafactory} would make for a call site. */
final class LambdaClass {
  private LambdaClass() {}

  /** The class has a field for each captured value, in order, and no constructor. */
  static ClassNode build(String name, InvokeDynamicInsnNode site) {
    Type[] captured = Type.getArgumentTypes(site.desc);
    Type erased = (Type) site.bsmArgs[0];
    Handle target = (Handle) site.bsmArgs[1];
    Type instantiated = (Type) site.bsmArgs[2];

    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    String[] interfaces = {Type.getReturnType(site.desc).getInternalName()};
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, name, null, "java/lang/Object", interfaces);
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
      writer.visitField(Opcodes.ACC_FINAL, "captured" + i, captured[i].getDescriptor(), null, null);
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

    ClassNode node = new ClassNode();
    new ClassReader(writer.toByteArray()).accept(node, 0);
    return node;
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
