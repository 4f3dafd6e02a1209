package dev.lockstep.agent.internal.rewrite;

import static dev.lockstep.agent.internal.rewrite.Bracket.code;
import static dev.lockstep.agent.internal.rewrite.Bracket.op;
import static dev.lockstep.agent.internal.rewrite.Bracket.self;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.SerialVersionUIDAdder;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Turns a synchronized method into a plain one with a synchronized block. The JVM takes a method's
 * monitor before its first instruction, which is too late to report a deadlock that then happens.
 */
final class SynchronizedMethods {
  private SynchronizedMethods() {}

  static boolean isSynchronized(MethodNode method) {
    return (method.access & (Opcodes.ACC_SYNCHRONIZED | Opcodes.ACC_NATIVE))
            == Opcodes.ACC_SYNCHRONIZED
        && !method.name.startsWith("<");
  }

  /** Returns the code that pushes a synchronized method's monitor. */
  static AbstractInsnNode monitorOf(ClassNode owner, MethodNode method) {
    if ((method.access & Opcodes.ACC_STATIC) == 0) {
      return self();
    }
    if ((owner.version & 0xffff) < Opcodes.V1_5) {
      owner.version = Opcodes.V1_5; // The first with constants for classes.
    }
    return new LdcInsnNode(Type.getObjectType(owner.name));
  }

  /** Returns the changed class, or null if it has no such method. */
  static @Nullable ClassNode rewrite(ClassReader file) {
    ClassNode outline = new ClassNode();
    file.accept(outline, ClassReader.SKIP_CODE);
    if (outline.methods.stream().noneMatch(SynchronizedMethods::isSynchronized)) {
      return null;
    }
    ClassNode type = new ClassNode();
    boolean maySerialise =
        !"java/lang/Record".equals(outline.superName)
            && !("java/lang/Object".equals(outline.superName) && outline.interfaces.isEmpty());
    file.accept(maySerialise ? new VersionKeeper(type) : type, ClassReader.EXPAND_FRAMES);
    for (MethodNode method : type.methods) {
      if (isSynchronized(method)) {
        addBlock(type, method);
      }
    }
    return type;
  }

  private static void addBlock(ClassNode owner, MethodNode method) {
    method.access &= ~Opcodes.ACC_SYNCHRONIZED;
    Bracket bracket = new Bracket(owner, method);
    // The call hides that an inner block may lock the same object, which the JIT would not compile.
    AbstractInsnNode disguise =
        new MethodInsnNode(
            Opcodes.INVOKESTATIC,
            "java/util/Objects",
            "requireNonNull",
            "(Ljava/lang/Object;)Ljava/lang/Object;");
    Supplier<InsnList> exit = () -> code(bracket.load(), op(Opcodes.MONITOREXIT));
    bracket.around(
        code(
            monitorOf(owner, method),
            disguise,
            op(Opcodes.DUP),
            bracket.store(),
            op(Opcodes.MONITORENTER)),
        exit,
        exit.get());
  }

  /** The default serialVersionUID depends on modifiers, so the one from before is written down. */
  private static final class VersionKeeper extends SerialVersionUIDAdder {
    VersionKeeper(ClassNode next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    protected void addSVUID(long version) {
      int access =
          Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC;
      cv.visitField(access, "serialVersionUID", "J", null, version);
    }
  }
}
