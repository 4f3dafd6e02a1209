package dev.lockstep.explorer.internal.classes;

import dev.lockstep.explorer.RefusedException;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/** A method. Its code is decoded on first use. */
public final class VmMethod {
  public final int id;
  public final VmClass owner;
  public final String name;
  public final String descriptor;

  /** The name followed by the descriptor. */
  public final String signature;

  /** The stack slots that the arguments take, the receiver included. */
  public final int argumentSlots;

  public final boolean isConstructor;

  /** What the interpreter runs for it, once it has looked that up. */
  public @Nullable Object link;

  private final MethodNode node;
  private @Nullable Code code;

  VmMethod(int id, VmClass owner, MethodNode node) {
    this.id = id;
    this.owner = owner;
    this.node = node;
    name = node.name;
    descriptor = node.desc;
    signature = name + descriptor;
    isConstructor = name.equals("<init>");
    argumentSlots = argumentSlots(descriptor, (node.access & Opcodes.ACC_STATIC) != 0);
  }

  public static int argumentSlots(String descriptor, boolean isStatic) {
    return (Type.getArgumentsAndReturnSizes(descriptor) >> 2) - (isStatic ? 1 : 0);
  }

  public boolean hasCode() {
    return node.instructions.size() > 0 && !owner.is(VmClass.Trait.OPAQUE);
  }

  public Code code() {
    if (code == null) {
      if (!hasCode()) {
        throw new RefusedException("the method " + this + " is not modelled");
      }
      code = new Code(this, node);
    }
    return code;
  }

  public boolean hasRun() {
    return code != null && (code.instructions[0].covered & Instruction.REACHED) != 0;
  }

  public boolean isStatic() {
    return has(Opcodes.ACC_STATIC);
  }

  public boolean isPublic() {
    return has(Opcodes.ACC_PUBLIC);
  }

  public boolean isPrivate() {
    return has(Opcodes.ACC_PRIVATE);
  }

  /** Whether a call of it runs its own code, whatever the receiver's class is. */
  boolean cannotBeOverridden() {
    return has(Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL);
  }

  public boolean isAbstract() {
    return has(Opcodes.ACC_ABSTRACT);
  }

  public boolean isSynchronized() {
    return has(Opcodes.ACC_SYNCHRONIZED);
  }

  /** Whether this method, of the same signature, is or directly overrides {@code other}. */
  boolean overrides(VmMethod other) {
    return !isPrivate()
        && !isStatic()
        && (other.has(Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED)
            || other.owner.packageName().equals(owner.packageName()));
  }

  private boolean has(int flags) {
    return (node.access & flags) != 0;
  }

  /** Returns the source position of an instruction, as in {@code Lock.java:12}. */
  public String position(int pc) {
    int line = code().instructions[pc].line;
    return line > 0 ? owner.sourceFile + ":" + line : owner.sourceFile;
  }

  @Override
  public String toString() {
    return owner.simpleName() + "." + name;
  }
}
