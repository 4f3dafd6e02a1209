package dev.lockstep.jpf.internal;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.VmMethod;
import dev.lockstep.jpf.internal.link.Api;
import java.util.Objects;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** Gives each of JPF's instructions its {@link Site}, a method at a time. */
final class Sites {
  private static final int WIDE = 0xC4;
  private static final Site FOREIGN = new Site(Action.NONE);

  private final Api api;
  private final Classes classes;

  Sites(Api api, Classes classes) {
    this.api = api;
    this.classes = classes;
  }

  Site of(Object instruction) {
    if (api.getAttr(instruction) == null) {
      attach(api.getMethodInfo(instruction));
    }
    return (Site) Objects.requireNonNull(api.getAttr(instruction));
  }

  private void attach(Object methodInfo) {
    Object[] instructions = api.getInstructions(methodInfo);
    String owner = api.getClassName(methodInfo);
    // JPF starts threads and initialisers from methods that it makes up, with names in brackets.
    VmMethod method =
        GuestClasses.isPrograms(owner) && !api.methodName(methodInfo).startsWith("[")
            ? classes
                .named(GuestClasses.programName(owner))
                .method(
                    api.methodName(methodInfo)
                        + GuestClasses.programName(api.methodDescriptor(methodInfo)))
            : null;
    int pc = 0;
    for (Object instruction : instructions) {
      int opcode = api.getByteCode(instruction);
      if (method != null && opcode != WIDE) {
        api.setAttr(instruction, site(method, pc++));
      } else if (owner.equals(GuestClasses.GUEST) && opcode == Opcodes.INVOKESTATIC) {
        api.setAttr(instruction, new Site(GuestCalls.find(api.getInvokedMethodName(instruction))));
      } else {
        api.setAttr(instruction, FOREIGN);
      }
    }
  }

  private Site site(VmMethod method, int pc) {
    if (!method.hasCode() || method.isSynchronized()) {
      throw new RefusedException(
          "the "
              + (method.isSynchronized() ? "synchronized " : "")
              + "method "
              + method
              + " is not modelled under JPF");
    }
    return new Site(method, pc, () -> action(method, method.code().instructions[pc].node));
  }

  private Action action(VmMethod method, AbstractInsnNode node) {
    int opcode = node.getOpcode();
    if (node instanceof FieldInsnNode field) {
      return ObjectActions.field(classes, field);
    } else if (node instanceof MethodInsnNode call) {
      return CallActions.of(classes, method.owner, call);
    } else if (node instanceof InvokeDynamicInsnNode call) {
      return DynamicActions.of(classes, method.owner, call);
    } else if (opcode == Opcodes.NEW) {
      return ObjectActions.allocation(classes.named(((TypeInsnNode) node).desc));
    } else if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
      return ObjectActions::loadElement;
    } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
      return ObjectActions.storeElement(opcode);
    }
    return opcode == Opcodes.MONITORENTER ? Action.refusing("synchronized") : Action.NONE;
  }
}
