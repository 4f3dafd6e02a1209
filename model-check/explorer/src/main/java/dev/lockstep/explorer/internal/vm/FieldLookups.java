package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmField;

/**
 * Finds a field by its name for a VarHandle or a field updater, with the checks that the JDK makes.
 */
final class FieldLookups {
  private FieldLookups() {}

  static void forVarHandle(Context context, boolean isStatic) {
    VmClass type = context.popClass();
    String name = context.popString();
    VmField field = context.popClass().findField(name);
    VmClass caller = context.popClass();
    if (field == null || !field.type.equals(type.type)) {
      throw new Thrown(NoSuchFieldException.class, name);
    }
    if (field.isStatic() != isStatic) {
      throw new Thrown(
          IllegalAccessException.class, field + (isStatic ? " is not" : " is") + " static");
    }
    requireAccess(caller, field);
    push(context, field);
  }

  /** See {@link Natives#updaterField}. */
  static void forUpdater(Context context) {
    boolean isReference = context.stack.popInt() != 0;
    VmClass type = context.popClass();
    String name = context.popString();
    VmClass owner = context.popClass();
    VmField field = owner.findField(name);
    if (field == null || field.owner != owner) {
      throw new Thrown(NoSuchFieldException.class, name);
    }
    // Above the caller lie newUpdater and its helper.
    requireAccess(context.stack.frames.get(context.stack.frames.size() - 3).method.owner, field);
    if (!field.type.equals(type.type)) {
      throw new Thrown(
          isReference ? ClassCastException.class : IllegalArgumentException.class,
          field + " is no " + type.simpleName());
    }
    String flaw =
        field.isReference != isReference
            ? "a reference"
            : !field.isVolatile() ? "volatile" : field.isStatic() ? "of an object" : null;
    if (flaw != null) {
      throw new Thrown(
          IllegalArgumentException.class, "an updater's field " + field + " must be " + flaw);
    }
    push(context, field);
  }

  private static void requireAccess(VmClass caller, VmField field) {
    if (!field.isAccessibleTo(caller)) {
      throw new Thrown(IllegalAccessException.class, caller.binaryName() + " may not use " + field);
    }
  }

  private static void push(Context context, VmField field) {
    context.stack.push(context.handles.shared(BuiltIns.VAR_HANDLE, field));
  }
}
