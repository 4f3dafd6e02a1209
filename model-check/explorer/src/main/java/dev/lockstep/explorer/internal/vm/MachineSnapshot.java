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

/** Shows a machine's heap, or a copy of it, through a reader of those cells. */
public final class MachineSnapshot implements Snapshot {
  private static final ClassValue<String> INTERNAL_NAMES =
      new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
          return Type.getInternalName(type);
        }
      };

  private final Machine machine;
  private final CellReader cells;
  private final IntFunction<String> phases;

  public MachineSnapshot(Machine machine, CellReader cells, IntFunction<String> phases) {
    this.cells = cells;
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
    return at(machine.threads.first(Objects.checkIndex(task, machine.tasks)));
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
    machine.viewed.addLifetimes();
    List<HeapObject> instances = new ArrayList<>();
    for (int object :
        machine.heap.slotsOf(machine.classes.named(INTERNAL_NAMES.get(type))).toIntArray()) {
      long header = cells.read(object, machine.heap.fieldAt(object));
      if (header != Header.EMPTY && !Header.isDead(header)) {
        instances.add(at(object));
      }
    }
    return instances;
  }

  HeapObject at(int address) {
    return new Cells(machine.heap, cells, address);
  }

  private record Cells(Heap heap, CellReader cells, int address) implements HeapObject {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Cells object && address == object.address;
    }

    @Override
    public int hashCode() {
      return address;
    }

    @Override
    public String className() {
      return heap.classOf(address).binaryName();
    }

    @Override
    public int serial() {
      return Header.number(cells.read(address, heap.fieldAt(address)));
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
      List<@Nullable HeapObject> elements = new ArrayList<>(heap.length(address));
      for (int i = 0; i < heap.length(address); i++) {
        elements.add(follow(cells.read(Heap.element(address, i), heap.fieldAt(address + 1))));
      }
      return elements;
    }

    private @Nullable HeapObject follow(long reference) {
      return reference == 0 ? null : new Cells(heap, cells, (int) reference);
    }

    private long read(String name, String wanted, IntPredicate sorts) {
      VmClass type = heap.classOf(address);
      VmField field = type.field(name);
      boolean placed = field.isStatic() ? field.owner.statics == address : type.statics != address;
      if (!placed || !sorts.test(field.type.getSort())) {
        throw new RefusedException(field + " is not " + wanted + " of this object");
      }
      return cells.read(address + field.slot, field);
    }
  }
}
