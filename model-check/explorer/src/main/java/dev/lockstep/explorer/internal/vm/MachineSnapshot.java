package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.HeapObject;
import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.Snapshot;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmField;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Shows the heap that is loaded in a machine. */
public final class MachineSnapshot implements Snapshot {
  private static final ClassValue<String> INTERNAL_NAMES =
      new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
          return Type.getInternalName(type);
        }
      };

  private final Machine machine;
  private final IntFunction<String> phases;

  public MachineSnapshot(Machine machine, IntFunction<String> phases) {
    this.machine = machine;
    this.phases = phases;
  }

  @Override
  public int tasks() {
    return machine.tasks;
  }

  @Override
  public String phase(int task) {
    return phases.apply(task);
  }

  @Override
  public HeapObject workload() {
    return at(machine.workload);
  }

  @Override
  public HeapObject thread(int task) {
    return at(machine.thread(Objects.checkIndex(task, machine.tasks)));
  }

  @Override
  public HeapObject statics(Class<?> type) {
    int statics = machine.classes.named(INTERNAL_NAMES.get(type)).statics;
    if (statics == 0) {
      throw new RefusedException(type.getName() + " has not been initialised");
    }
    return at(statics);
  }

  @Override
  public List<HeapObject> instances(Class<?> type) {
    Heap heap = machine.heap;
    List<HeapObject> instances = new ArrayList<>();
    for (int object = Heap.DYNAMIC; object < heap.dynamicEnd(); object += heap.size(object)) {
      if (!Header.isDead(heap.header(object))
          && heap.classOf(object).binaryName().equals(type.getName())) {
        instances.add(at(object));
      }
    }
    return instances;
  }

  HeapObject at(int address) {
    return new Cells(machine.heap, address);
  }

  private record Cells(Heap heap, int address) implements HeapObject {
    @Override
    public String className() {
      return heap.classOf(address).binaryName();
    }

    @Override
    public int serial() {
      return Header.number(heap.header(address));
    }

    @Override
    public long number(String field) {
      return read(
          field, "a number", sort -> (sort >= Type.CHAR && sort <= Type.INT) || sort == Type.LONG);
    }

    @Override
    public boolean flag(String field) {
      return read(field, "a boolean", sort -> sort == Type.BOOLEAN) != 0;
    }

    @Override
    public @Nullable HeapObject reference(String field) {
      return follow(read(field, "a reference", sort -> sort >= Type.ARRAY));
    }

    @Override
    public List<@Nullable HeapObject> elements() {
      VmClass component = heap.classOf(address).component;
      if (component == null || component.type.getSort() < Type.ARRAY) {
        throw new RefusedException(className() + " is not an array of references");
      }
      List<@Nullable HeapObject> elements = new ArrayList<>();
      for (int i = 0; i < heap.length(address); i++) {
        elements.add(follow(heap.read(Heap.element(address, i))));
      }
      return elements;
    }

    private @Nullable HeapObject follow(long reference) {
      return reference == 0 ? null : new Cells(heap, (int) reference);
    }

    private long read(String name, String wanted, IntPredicate sorts) {
      VmClass type = heap.classOf(address);
      VmField field = type.field(name);
      boolean placed = field.isStatic() ? field.owner.statics == address : type.statics != address;
      if (!placed || !sorts.test(field.type.getSort())) {
        throw new RefusedException(field + " is not " + wanted + " of this object");
      }
      return heap.read(address + field.slot);
    }
  }
}
