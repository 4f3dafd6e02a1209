package dev.lockstep.jpf.internal;

import dev.lockstep.explorer.internal.classes.ClassFiles;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmField;
import dev.lockstep.jpf.internal.link.Api;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * The fields of a class's objects, or its static ones, as JPF lays them out. Slots count from 1.
 */
final class Layout {
  /** The class's name in JPF. */
  final String name;

  final List<Object> fields;
  final List<String> names;
  final List<Type> types;

  /** The type of an array's elements. */
  final @Nullable Type component;

  private final Classes classes;
  private @Nullable VmClass type;

  Layout(Api api, Classes classes, String name, List<Object> fields) {
    this.classes = classes;
    this.name = name;
    this.fields = fields;
    names = fields.stream().map(api::fieldName).toList();
    types = fields.stream().map(api::fieldDescriptor).map(Type::getType).toList();
    component =
        name.startsWith("[") ? Type.getType(ClassFiles.internalName(name.substring(1))) : null;
  }

  VmClass type() {
    if (type == null) {
      type = classes.named(GuestClasses.programName(name));
    }
    return type;
  }

  VmField element() {
    return type().field("[]");
  }

  Type typeAt(int slot) {
    return component != null ? component : types.get(slot - 1);
  }

  boolean isReference(int slot) {
    return typeAt(slot).getSort() >= Type.ARRAY;
  }
}
