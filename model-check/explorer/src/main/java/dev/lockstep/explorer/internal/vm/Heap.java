package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmField;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntSupplier;

/**
 * The working copy of one state's heap: an array of 64-bit cells, in which an address is an index
 * and 0 is null. An object is a header cell and a cell for each field; an array has its length
 * after the header.
 *
 * <p>Objects made during set-up are <em>pinned</em>: they keep their address in every state, and a
 * state holds only the cells that differ from how set-up left them. Objects made by tasks are
 * <em>dynamic</em>, lie above {@link #DYNAMIC}, and are renumbered after each step.
 */
public final class Heap {
  public static final int DYNAMIC = 1 << 16;
  public static final int END = DYNAMIC + (1 << 14);

  private final Classes classes;
  private final long[] cells = new long[END];
  private final VmField[] fields = new VmField[END];
  private final long[] afterSetUp = new long[DYNAMIC];
  private final BitSet changed = new BitSet();
  private int pinnedEnd = 1;
  private int dynamicEnd = DYNAMIC;

  /** Whether set-up code is running: the workload's constructor or a static initialiser. */
  private boolean settingUp = true;

  // A class that a task is first to use is initialised as if that had happened during set-up. That
  // is only faithful if its initialiser and the tasks share no cell that either writes.
  private int frozenEnd;
  private final BitSet writtenByTasks = new BitSet();
  private final BitSet readByLateInitialisers = new BitSet();

  Heap(Classes classes) {
    this.classes = classes;
  }

  public static boolean isDynamic(long address) {
    return address >= DYNAMIC;
  }

  public long read(int cell) {
    if (settingUp && cell < frozenEnd) {
      readByLateInitialisers.set(cell);
      refuseIfShared(cell);
    }
    return cells[cell];
  }

  void write(int cell, long value) {
    if (cell < DYNAMIC) {
      if (!settingUp) {
        writtenByTasks.set(cell);
        refuseIfShared(cell);
        changed.set(cell);
      } else if (cell < frozenEnd) {
        throw sharedWithInitialiser(cell);
      } else {
        afterSetUp[cell] = value;
      }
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
            + " with other code; use its class in the workload's constructor first");
  }

  boolean isSettingUp() {
    return settingUp;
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

  public long header(int object) {
    return cells[object];
  }

  public VmClass classOf(int object) {
    return classes.classWithId(Header.classId(cells[object]));
  }

  public int length(int array) {
    return (int) cells[array + 1];
  }

  static int element(int array, int index) {
    return array + 2 + index;
  }

  /** The cells of a dynamic object, the header included. */
  public int size(int object) {
    VmClass type = classOf(object);
    return type.component != null ? 2 + length(object) : 1 + type.instanceFields.size();
  }

  /** Returns the object of which {@code cell} is a part. */
  public int objectAt(int cell) {
    int address = cell;
    while (!fields[address].isLifetime()) {
      address--;
    }
    return address;
  }

  int newObject(VmClass type) {
    return allocate(type, type.instanceFields, settingUp);
  }

  int newStatics(VmClass type) {
    return allocate(type, type.staticFields, true);
  }

  int newArray(VmClass type, int length) {
    return allocateArray(type, length, settingUp);
  }

  private int allocate(VmClass type, List<VmField> layout, boolean pinned) {
    int object = reserve(type, 1L + layout.size(), pinned);
    for (VmField field : layout) {
      fields[object + field.slot] = field;
    }
    return object;
  }

  private int allocateArray(VmClass type, int length, boolean pinned) {
    int array = reserve(type, 2L + length, pinned);
    Arrays.fill(fields, array + 1, array + 2 + length, type.field("[]"));
    initialise(array + 1, length);
    return array;
  }

  private int reserve(VmClass type, long size, boolean pinned) {
    int object = pinned ? pinnedEnd : dynamicEnd;
    if (object + size > (pinned ? DYNAMIC : END)) {
      throw new LimitException(
          pinned
              ? "set-up allocates more than " + DYNAMIC + " heap cells"
              : "the tasks' objects take more than " + (END - DYNAMIC) + " heap cells");
    }
    if (pinned) {
      pinnedEnd += (int) size;
    } else {
      dynamicEnd += (int) size;
    }
    Arrays.fill(cells, object, object + (int) size, 0);
    fields[object] = type.field(VmField.LIFETIME);
    initialise(object, type.id);
    return object;
  }

  private void initialise(int cell, long value) {
    cells[cell] = value;
    if (cell < DYNAMIC) {
      afterSetUp[cell] = value;
    }
  }

  /** Whether the cell holds an address. An array's length lies in a cell of its element field. */
  public boolean holdsReference(int cell) {
    return fields[cell].isReference
        && !(fields[cell].owner.component != null && fields[cell - 1].isLifetime());
  }

  /** Goes back to the heap as set-up left it. */
  public void reset() {
    for (int cell = changed.nextSetBit(0); cell >= 0; cell = changed.nextSetBit(cell + 1)) {
      cells[cell] = afterSetUp[cell];
    }
    changed.clear();
    dynamicEnd = DYNAMIC;
  }

  /** Returns the first pinned cell from {@code from} on that differs from set-up, or -1. */
  public int nextChanged(int from) {
    int cell = changed.nextSetBit(from);
    while (cell >= 0 && cells[cell] == afterSetUp[cell]) {
      cell = changed.nextSetBit(cell + 1);
    }
    return cell;
  }

  /** Sets a cell while a state is loaded. */
  public void restore(int cell, long value) {
    if (cell < DYNAMIC) {
      changed.set(cell);
    }
    cells[cell] = value;
  }

  /** Adds a dynamic object while a state is loaded. {@code length} is asked for arrays only. */
  public int restoreObject(long header, IntSupplier length) {
    VmClass type = classes.classWithId(Header.classId(header));
    int object =
        type.component != null
            ? allocateArray(type, length.getAsInt(), false)
            : allocate(type, type.instanceFields, false);
    cells[object] = header;
    return object;
  }

  /** The address after the last dynamic object. */
  public int dynamicEnd() {
    return dynamicEnd;
  }
}
