package dev.lockstep.jpf.internal;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.jpf.internal.link.Api;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.lang.reflect.Array;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.objectweb.asm.Type;

/**
 * Reads and writes JPF's heap. A class's static fields count as an object with a negative
 * reference.
 */
final class GuestObjects {
  private final Api api;
  private final Vm vm;
  private final Classes classes;
  private final IdentityHashMap<Object, Layout> layouts = new IdentityHashMap<>();
  private final Map<VmClass, Layout> staticLayouts = new HashMap<>();
  private final Map<VmClass, Object> classInfos = new HashMap<>();

  GuestObjects(Api api, Vm vm, Classes classes) {
    this.api = api;
    this.vm = vm;
    this.classes = classes;
  }

  static int statics(VmClass type) {
    return ~type.id;
  }

  Object classInfo(VmClass type) {
    return classInfos.computeIfAbsent(type, vm::classInfo);
  }

  /** Returns JPF's record of the object. JPF replaces it when the object changes. */
  Object info(int object) {
    return object < 0
        ? api.getStaticElementInfo(classInfo(classes.classWithId(~object)))
        : api.get(vm.heap, object);
  }

  Layout layout(int object) {
    if (object < 0) {
      return staticLayouts.computeIfAbsent(
          classes.classWithId(~object),
          type -> layout(classInfo(type), List.of(api.getDeclaredStaticFields(classInfo(type)))));
    }
    Object type = api.getClassInfo(info(object));
    Layout known = layouts.get(type);
    return known != null
        ? known
        : layouts.computeIfAbsent(
            type,
            key ->
                layout(
                    key,
                    IntStream.range(0, api.getNumberOfInstanceFields(key))
                        .mapToObj(index -> api.getInstanceField(key, index))
                        .toList()));
  }

  private Layout layout(Object type, List<Object> fields) {
    return new Layout(api, classes, api.className(type), fields);
  }

  /** Returns the number of its fields or elements. */
  int length(int object) {
    Layout layout = layout(object);
    return layout.component != null ? api.arrayLength(info(object)) : layout.fields.size();
  }

  /** Returns the number of its cells, with the one that stands for its life. */
  int size(int object) {
    return 1 + length(object);
  }

  boolean hasElement(int array, int index) {
    return array != 0 && layout(array).component != null && index >= 0 && index < length(array);
  }

  long read(int object, int slot) {
    return read(info(object), layout(object), slot);
  }

  long read(Object info, Layout layout, int slot) {
    if (layout.component == null) {
      Object field = layout.fields.get(slot - 1);
      return layout.typeAt(slot).getSize() == 2
          ? api.get2SlotField(info, field)
          : api.get1SlotField(info, field);
    }
    Object values = api.getValues(api.getFields(info));
    return switch (layout.component.getSort()) {
      case Type.BOOLEAN -> ((boolean[]) values)[slot - 1] ? 1 : 0;
      case Type.FLOAT -> Float.floatToRawIntBits(((float[]) values)[slot - 1]);
      case Type.DOUBLE -> Double.doubleToRawLongBits(((double[]) values)[slot - 1]);
      default -> values instanceof int[] ints ? ints[slot - 1] : Array.getLong(values, slot - 1);
    };
  }

  void write(int object, int slot, long value) {
    Layout layout = layout(object);
    Object info =
        object < 0
            ? api.getModifiableStaticElementInfo(classInfo(layout.type()))
            : api.getModifiable(vm.heap, object);
    if (layout.component != null) {
      writeElement(api.getValues(api.getFields(info)), slot - 1, value);
    } else if (layout.typeAt(slot).getSize() == 2) {
      api.set2SlotField(info, layout.fields.get(slot - 1), value);
    } else {
      api.set1SlotField(info, layout.fields.get(slot - 1), (int) value);
    }
  }

  private static void writeElement(Object values, int index, long value) {
    if (values instanceof int[] ints) {
      ints[index] = (int) value;
    } else if (values instanceof long[] longs) {
      longs[index] = value;
    } else {
      throw new RefusedException(
          "an atomic write to a "
              + values.getClass().getSimpleName()
              + " is not modelled under JPF");
    }
  }

  String text(int string) {
    if (!layout(string).name.equals("java.lang.String")) {
      throw new RefusedException(
          "a " + layout(string).name + " as a string is not modelled under JPF");
    }
    return api.asString(info(string));
  }

  int mirror(VmClass type) {
    return api.getClassObjectRef(classInfo(type));
  }

  VmClass mirrored(int mirror) {
    return classes.named(
        GuestClasses.programName(
            text((int) read(mirror, 1 + layout(mirror).names.indexOf("name")))));
  }

  /** Returns the references of all objects on the heap. */
  IntSet all() {
    IntSet all = new IntOpenHashSet();
    api.liveObjects(vm.heap).forEach(info -> all.add(api.getObjectRef(info)));
    return all;
  }
}
