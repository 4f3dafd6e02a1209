package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.Weakening;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmField;
import dev.lockstep.explorer.internal.jdk.Assumption;
import dev.lockstep.explorer.internal.machine.CpuModel;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.objectweb.asm.Type;

/** One step in progress: the task, its way to memory, and whether it may pass a switch point. */
final class Context {
  private static final String CPU_MODEL = Type.getInternalName(CpuModel.class);

  final Machine machine;
  final Classes classes;
  final Heap heap;
  final Handles handles;
  final TaskStack stack;
  final StepLog log;
  final Memory memory;

  final FinalFields finals;

  private boolean changedPhase;

  private boolean passedSwitchPoint;
  private boolean joinsNext;

  /** Whether the step has read an {@link Unwatched} field, which leaves no event. */
  boolean readUnwatched;

  Context(Machine machine, TaskStack stack, StepLog log) {
    this.machine = machine;
    this.classes = machine.classes;
    this.heap = machine.heap;
    this.handles = machine.handles;
    this.stack = stack;
    this.log = log;
    this.memory = new SequentialMemory(heap, log);
    this.finals = new FinalFields(this);
  }

  /** Returns the running task's thread. */
  int thread() {
    return machine.threads.of(stack.task);
  }

  boolean isSetUp() {
    return stack.task < 0;
  }

  /** Returns whether the step goes on through a switch point. It does if that is its first act. */
  boolean passSwitchPoint() {
    if (isSetUp()) {
      return true;
    }
    boolean passes = joinsNext || (!passedSwitchPoint && !log.isEventful());
    passedSwitchPoint = true;
    joinsNext = false;
    return passes;
  }

  /**
   * Returns the mode of the current instruction, whose code says {@code mode}. A weakened call of
   * one of the JDK's atomics weakens each ordered access within it.
   */
  Mode weakened(Mode mode, boolean reads, boolean writes) {
    if (mode == Mode.PLAIN && stack.current().method.owner.racesByDesign) {
      classes.assume(Assumption.JDK_RACES);
      return Mode.OPAQUE;
    }
    Weakening weakening = machine.semantics.weakening();
    if (weakening == null || !mode.orders()) {
      return mode;
    }
    TaskStack.Frame site = stack.foreground();
    if (!weakening.appliesTo(site.method, site.pc)) {
      return mode;
    }
    boolean acquires = reads && mode.acquires() && weakening.mode().acquires();
    boolean releases = writes && mode.releases() && weakening.mode().releases();
    return acquires ? Mode.ACQUIRE : releases ? Mode.RELEASE : Mode.OPAQUE;
  }

  void joinQuietly() {
    joinsNext = true;
  }

  void joinNext() {
    joinQuietly();
    log.flag(StepLog.JOINED);
  }

  int choose(int count) {
    if (isSetUp() || count < 1) {
      throw new RefusedException(
          isSetUp() ? "set-up cannot make a free choice" : "a choice among " + count);
    }
    return log.choose(count);
  }

  int newObject(VmClass type) {
    machine.initialise(type);
    int object = heap.newObject(type);
    finals.made(object);
    if (type.is(VmClass.Trait.CALL_SCOPED) && !isSetUp()) {
      heap.write(object, Header.withMaker(heap.header(object), stack.task));
    }
    if (type.is(VmClass.Trait.NUMBERED) && !isSetUp()) {
      machine.viewed.addLifetimes();
      heap.write(object, Header.withNumber(heap.header(object), freeNumber(type)));
    }
    return object;
  }

  /** See {@code Natives.serialOf}. All arrays have 0. */
  int serialOf(int object) {
    VmClass type = heap.classOf(object);
    if (type.name.equals("java/lang/Class")) {
      return handles.meaning(object, VmClass.class).name.hashCode() >>> 8;
    }
    if (type.component != null) {
      return 0;
    }
    if (!Heap.isDynamic(object)) {
      return Long.SIZE + heap.rankOfPinned(object);
    }
    if (Header.number(heap.header(object)) == 0) {
      heap.write(object, Header.withNumber(heap.header(object), freeNumber(type)));
    }
    return Header.number(heap.header(object));
  }

  int newArray(VmClass type, int length) {
    if (length < 0) {
      throw new Thrown(NegativeArraySizeException.class);
    }
    int array = heap.newArray(type, length);
    finals.made(array);
    return array;
  }

  private int freeNumber(VmClass type) {
    long used = 1;
    for (int object : heap.instances(type).toIntArray()) {
      used |= 1L << Header.number(heap.header(object));
    }
    if (used == -1) {
      throw new LimitException("more than 63 objects of " + type.binaryName() + " are numbered");
    }
    return Long.numberOfTrailingZeros(~used);
  }

  long load(int object, int cell, Mode mode) {
    VmField field = heap.fieldAt(cell);
    if (field.missing != null) {
      throw new RefusedException(field.missing);
    }
    if (field.unwatched) {
      readUnwatched = true;
      return heap.read(cell);
    }
    use(object, cell, mode);
    if (field.isFinal() && mode == Mode.PLAIN && !Heap.isDynamic(object)) {
      return heap.read(cell);
    }
    long value = memory.load(cell, mode);
    noteAccess("read", mode, cell, value);
    return value;
  }

  void store(int object, int cell, long unnarrowed, Mode mode) {
    VmField field = heap.fieldAt(cell);
    long value = field.narrow(unnarrowed);
    if (isSetUp() && stack.frames.get(0).method.owner.equals(field.owner) && !field.isFinal()) {
      field.missing = null;
    }
    if (field.unwatched || (field.isFinal() && finals.isPrivate(object))) {
      heap.write(cell, value);
    } else {
      use(object, cell, mode);
      memory.store(cell, value, mode);
      noteAccess("write", mode, cell, value);
    }
    finals.stored(object, cell, value, mode);
  }

  /**
   * Checks that an object is alive. A plain access is no switch point, so the search never puts the
   * object's death right before it. It is logged as a read of the lifetime, to race with the death.
   */
  void use(int object, int cell, Mode mode) {
    if (heap.fieldAt(cell).isStatic() || !heap.classOf(object).is(VmClass.Trait.CALL_SCOPED)) {
      return;
    }
    long header = heap.header(object);
    if (Header.isDead(header)) {
      noteAccess("use", Mode.OPAQUE, cell);
      throw log.fail(
          Failure.Kind.USE_AFTER_RETURN,
          heap.fieldAt(cell)
              + " is used at "
              + stack.position()
              + ", after the end of its object's life");
    }
    if (mode == Mode.PLAIN && Header.maker(header) != stack.task) {
      log.add(new Event(Event.Kind.READ, Mode.PLAIN, object, heap.fieldAt(object).id));
      noteAccess("use", Mode.PLAIN, object);
    }
  }

  void kill(int object) {
    log.add(new Event(Event.Kind.WRITE, Mode.PLAIN, object, heap.fieldAt(object).id));
    heap.write(object, Header.asDead(heap.header(object)));
    noteAccess("end the life of", Mode.PLAIN, object);
  }

  /** Changes the task's phase, which ends the call that it was in. */
  void enterPhase(int phase) {
    if (phase == stack.phase) {
      return;
    }
    for (VmClass type : heap.scopedClasses) {
      for (int object : heap.instances(type).toIntArray()) {
        if (Header.maker(heap.header(object)) == stack.task) {
          kill(object);
        }
      }
    }
    stack.phase = phase;
    changedPhase = true;
    log.flag(StepLog.PROGRESS);
    if (log.takesNotes()) {
      log.note(new Note("", "", "[" + handles.withIndex(phase) + "]", 0, List.of(), false));
    }
  }

  boolean hasChangedPhase() {
    return changedPhase;
  }

  void note(String what) {
    note(what, 0, List.of(), false);
  }

  void noteAccess(String verb, Mode mode, int cell, long... values) {
    // The machine's own accesses only order its sections, and it has words for those.
    if (log.takesNotes() && !heap.fieldAt(cell).owner.nestHost().equals(CPU_MODEL)) {
      boolean named = mode.orders();
      String text = named ? verb + "." + mode.name().toLowerCase(Locale.ROOT) : verb;
      note(text, cell, Arrays.stream(values).boxed().toList(), mode == Mode.PLAIN);
    }
  }

  private void note(String verb, int cell, List<Long> values, boolean plain) {
    if (log.takesNotes()) {
      log.note(Note.at(stack, verb, cell, values, plain));
    }
  }

  String popString() {
    return handles.meaning(stack.popInt(), String.class);
  }

  /** Pops a class, or a lookup, which stands for its class. */
  VmClass popClass() {
    return handles.meaning(stack.popInt(), VmClass.class);
  }

  int nonNull(int object) {
    if (object == 0) {
      throw Thrown.nullPointer();
    }
    return object;
  }

  /** Throws {@code otherwise} in the task unless the object is null or of this type. */
  void requireType(long object, VmClass type, Class<? extends Throwable> otherwise) {
    if (object != 0 && !heap.classOf((int) object).isSubtypeOf(type)) {
      throw new Thrown(otherwise);
    }
  }

  /** Returns the cell of an element, after the checks that the JVM makes. */
  int element(int array, int index) {
    int length = heap.length(nonNull(array));
    if (index < 0 || index >= length) {
      throw new Thrown(ArrayIndexOutOfBoundsException.class);
    }
    return Heap.element(array, index);
  }

  void storeElement(int array, int index, long value) {
    storeElement(array, index, value, Mode.PLAIN);
  }

  void storeElement(int array, int index, long value, Mode mode) {
    int cell = element(array, index);
    if (heap.fieldAt(cell).isReference) {
      requireType(
          value, Objects.requireNonNull(heap.classOf(array).component), ArrayStoreException.class);
    }
    store(array, cell, value, mode);
  }
}
