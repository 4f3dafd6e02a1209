package dev.lockstep.explorer.internal.classes;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A field. The elements of an array type count as one field, and so does an object's lifetime. */
public final class VmField {
  /** The name of the field that stands for an object's header. */
  public static final String LIFETIME = "<lifetime>";

  public final int id;
  public final VmClass owner;
  public final String name;
  public final Type type;

  /** The distance of its cell from the object's address. */
  public final int slot;

  public final boolean unwatched;
  public final boolean isReference;

  /** Whether it keeps no old values under weak memory. */
  public boolean latest;

  /** Whether the user has waived its races, so that its plain accesses run as opaque. */
  public boolean mayRace;

  /** Why it cannot be read, if the part of an initialiser that it needs was left out. */
  public @Nullable String missing;

  /** The value in the class file's ConstantValue attribute. */
  public @Nullable Object constantValue;

  private final int access;

  VmField(int id, VmClass owner, String name, Type type, int access, int slot, boolean unwatched) {
    this.id = id;
    this.owner = owner;
    this.name = name;
    this.type = type;
    this.access = access;
    this.slot = slot;
    this.unwatched = unwatched;
    this.isReference = type.getSort() >= Type.ARRAY;
  }

  public int modifiers() {
    return access & 0xFFFF;
  }

  public boolean isStatic() {
    return (access & Opcodes.ACC_STATIC) != 0;
  }

  public boolean isFinal() {
    return (access & Opcodes.ACC_FINAL) != 0;
  }

  public boolean isVolatile() {
    return (access & Opcodes.ACC_VOLATILE) != 0;
  }

  /** Whether the JVM lets that class's code name this field. */
  public boolean isAccessibleTo(VmClass user) {
    if ((access & Opcodes.ACC_PRIVATE) != 0) {
      return user.nestHost().equals(owner.nestHost());
    }
    return (access & Opcodes.ACC_PUBLIC) != 0
        || user.packageName().equals(owner.packageName())
        || ((access & Opcodes.ACC_PROTECTED) != 0 && user.isSubtypeOf(owner));
  }

  public boolean isLifetime() {
    return name.equals(LIFETIME);
  }

  /** Cuts a value from the operand stack down to what the field can hold. */
  public long narrow(long value) {
    return switch (type.getSort()) {
      case Type.BOOLEAN -> value & 1;
      case Type.BYTE -> (byte) value;
      case Type.CHAR -> (char) value;
      case Type.SHORT -> (short) value;
      case Type.INT -> (int) value;
      default -> value;
    };
  }

  @Override
  public String toString() {
    return owner.component != null
        ? "an element of " + owner.simpleName()
        : owner.simpleName() + "." + name;
  }
}
