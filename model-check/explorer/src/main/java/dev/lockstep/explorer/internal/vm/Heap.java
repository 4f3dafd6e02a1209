package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmField;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The working copy of one state's heap: an array of 64-bit cells, in which an address is an index
 * and 0 is null. An object is a header cell and a cell for each field; an array has its length
 * after the header.
 *
 * <p>Objects made during set-up are <em>pinned</em>: they keep their address in every state.
 * Objects made by tasks are <em>dynamic</em>, lie in {@link Slots} above {@link #DYNAMIC}, and are
 * renumbered after each step.
 *
 * <p>All that a task learns of the heap and that can differ between states goes through {@link
 * #read}, and so into the {@link #journal}.
 */
public final class Heap {
  public static final int DYNAMIC = 1 << 16;
  public static final int END = DYNAMIC + (1 << 14);

  public final long[] cells = new long[END];

  /** The cells as set-up left them, with all slots empty. */
  public final long[] afterSetUp = new long[END];

  public final Journal journal = new Journal(cells);
  public final Slots slots = new Slots();

  /** The classes that are call-scoped and of which tasks have made objects. */
  public final List<VmClass> scopedClasses = new ArrayList<>();

  private final VmField[] fields = new VmField[END];
  private final Map<VmClass, IntList> slotsOf = new HashMap<>();
  private int pinnedEnd = 1;

  /** Whether set-up code is running: the workload's constructor or a static initialiser. */
  private boolean settingUp = true;

  // A class that a task is first to use is initialised as if that had happened during set-up. That
  // is only faithful if its initialiser and the tasks share no cell that either writes.
  private int frozenEnd;
  private final BitSet writtenByTasks = new BitSet();
  private final BitSet readByLateInitialisers = new BitSet();

  public static boolean isDynamic(long address) {
    return address >= DYNAMIC;
  }

  long read(int cell) {
    if (!settingUp) {
      return journal.read(cell, fields[cell]);
    }
    if (cell < frozenEnd) {
      readByLateInitialisers.set(cell);
      refuseIfShared(cell);
    }
    return cells[cell];
  }

  void write(int cell, long value) {
    if (!settingUp) {
      if (cell < DYNAMIC) {
        if (fields[cell].isFinal()) {
          throw new RefusedException(
              "a task's write to the final " + fields[cell] + " is not modelled");
        }
        writtenByTasks.set(cell);
        refuseIfShared(cell);
      }
      journal.beforeWrite(cell);
    } else if (cell < frozenEnd) {
      throw sharedWithInitialiser(cell);
    } else {
      afterSetUp[cell] = value;
    }
    cells[cell] = value;
  }

  private void refuseIfShared(int cell) {
    if (writtenByTasks.get(cell) && readByLateInitialisers.get(cell)) {
      throw sharedWithInitialiser(cell);
    }
  }

  private RefusedException sharedWithInitialiser(int cell) {
    return new RefusedException(
        "a static initialiser that a task triggers shares "
            + fields[cell]
            + " with other code; use its class first in the workload's constructor, or in a static initialiser of the main class");
  }

  boolean isBeforeTasks() {
    return settingUp && frozenEnd == 0;
  }

  void endSetUp() {
    settingUp = false;
  }

  /** Runs {@code work} as part of set-up, even if tasks have started. */
  void asSetUp(Runnable work) {
    if (settingUp) {
      work.run();
      return;
    }
    settingUp = true;
    frozenEnd = pinnedEnd;
    try {
      work.run();
    } finally {
      settingUp = false;
    }
  }

  public VmField fieldAt(int cell) {
    return fields[cell];
  }

  long header(int object) {
    return read(object);
  }

  public VmClass classOf(int object) {
    return fields[object].owner;
  }

  public int length(int array) {
    return (int) afterSetUp[array + 1];
  }

  static int element(int array, int index) {
    return array + 2 + index;
  }

  /** The cells of an object, the header included. */
  public int size(int object) {
    VmClass type = classOf(object);
    return type.component != null
        ? 2 + length(object)
        : 1 + (type.statics == object ? type.staticFields : type.instanceFields).size();
  }

  /** Returns the object of which {@code cell} is a part. */
  public int objectAt(int cell) {
    int address = cell;
    while (!fields[address].isLifetime()) {
      address--;
    }
    return address;
  }

  /** Whether the cell holds an address. An array's length lies in a cell of its element field. */
  public boolean holdsReference(int cell) {
    return fields[cell].isReference
        && !(fields[cell].owner.component != null && fields[cell - 1].isLifetime());
  }

  int newObject(VmClass type) {
    if (!settingUp && type.is(VmClass.Trait.CALL_SCOPED) && !scopedClasses.contains(type)) {
      scopedClasses.add(type);
    }
    return allocate(type, 1L + type.instanceFields.size());
  }

  int newArray(VmClass type, int length) {
    return allocate(type, 2L + length);
  }

  int newStatics(VmClass type) {
    return pin(type, type.staticFields, 1L + type.staticFields.size());
  }

  private int allocate(VmClass type, long size) {
    if (settingUp) {
      return pin(type, type.instanceFields, size);
    }
    Slots.Kind kind = slots.kind(type, (int) Math.min(size, END));
    int object = slot(type, kind, 0);
    for (int rank = 1; header(object) != Header.EMPTY; rank++) {
      object = slot(type, kind, rank);
    }
    write(object, Header.FRESH);
    return object;
  }

  /** Returns the dynamic objects of a class that is not an array's. */
  IntList instances(VmClass type) {
    Slots.Kind kind = slots.kind(type, 1 + type.instanceFields.size());
    IntList found = new IntArrayList();
    while (header(slot(type, kind, found.size())) != Header.EMPTY) {
      found.add(kind.address(found.size()));
    }
    return found;
  }

  /** Returns how many objects of its class set-up has made before this one. */
  int rankOfPinned(int object) {
    int rank = 0;
    for (int other = 1; other < object; other += size(other)) {
      rank += classOf(other) == classOf(object) ? 1 : 0;
    }
    return rank;
  }

  /** Returns the addresses that the class's dynamic objects have in any state seen so far. */
  IntList slotsOf(VmClass type) {
    return slotsOf.getOrDefault(type, IntList.of());
  }

  private int slot(VmClass type, Slots.Kind kind, int rank) {
    int object = kind.address(rank);
    if (fields[object] == null) {
      layOut(object, type, type.instanceFields, kind.size);
      slotsOf.computeIfAbsent(type, unused -> new IntArrayList()).add(object);
    }
    return object;
  }

  private int pin(VmClass type, List<VmField> layout, long size) {
    if (pinnedEnd + size > DYNAMIC) {
      throw new LimitException("set-up allocates more than " + DYNAMIC + " heap cells");
    }
    int object = pinnedEnd;
    pinnedEnd += (int) size;
    layOut(object, type, layout, (int) size);
    return object;
  }

  private void layOut(int object, VmClass type, List<VmField> layout, int size) {
    fields[object] = type.field(VmField.LIFETIME);
    layout.forEach(field -> fields[object + field.slot] = field);
    if (type.component != null && size > 1) {
      Arrays.fill(fields, object + 1, object + size, type.field("[]"));
      cells[object + 1] = size - 2L;
      afterSetUp[object + 1] = size - 2L;
    }
  }
}
