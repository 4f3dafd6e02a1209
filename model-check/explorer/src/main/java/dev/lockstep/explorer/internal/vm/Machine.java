package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.Workload;
import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.Program;
import dev.lockstep.explorer.internal.Semantics;
import dev.lockstep.explorer.internal.classes.ClassFiles;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.OpaqueClasses;
import dev.lockstep.explorer.internal.classes.UserCode;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmField;
import dev.lockstep.explorer.internal.classes.VmMethod;
import dev.lockstep.explorer.internal.jdk.Assumption;
import dev.lockstep.explorer.internal.jdk.Entry;
import dev.lockstep.explorer.internal.jdk.Natives;
import dev.lockstep.explorer.internal.jdk.ThreadLife;
import dev.lockstep.explorer.internal.machine.CpuModel;
import org.objectweb.asm.Type;

/** A small JVM that holds one heap and one task at a time, and runs that task for one step. */
public final class Machine {
  public final Classes classes;
  public final Heap heap;
  public final Handles handles;
  public final int tasks;
  public final Viewed viewed = new Viewed();

  /** See {@link JdkSpins}. */
  public final JdkSpins jdkSpins = new JdkSpins();

  public final CountedLoops countedLoops = new CountedLoops(this);

  /** The address of the {@link Workload}. */
  public final int workload;

  final StepLog log = new StepLog();
  final int idlePhase;
  final Semantics semantics;

  /** Which thread each task runs. */
  public final Threading threads;

  private final int daemonPhase;
  private int initialising;

  public Machine(Program program) {
    tasks = program.tasks();
    semantics = program.semantics();
    classes = new Classes(program);
    heap = new Heap();
    handles = new Handles(classes, heap);
    idlePhase = handles.indexOf(Steps.IDLE);
    daemonPhase = handles.indexOf(Natives.DAEMON);
    threads = new Threading(heap, classes, program);
    VmClass type = classes.named(ClassFiles.internalName(program.workload()));
    VmMethod constructor = type.declaredMethod("<init>()V");
    if (constructor == null
        || !type.isSubtypeOf(classes.named(Type.getInternalName(Workload.class)))) {
      throw new RefusedException(
          type.binaryName() + " is not a Workload with a no-argument constructor");
    }
    if (semantics.surroundings().machine() != null) {
      initialise(classes.named(Type.getInternalName(CpuModel.class)));
    }
    initialise(type);
    workload = heap.newObject(type);
    new SetUp(this, constructor).run(workload);
    heap.endSetUp();
  }

  public StepLog log() {
    return log;
  }

  /**
   * Returns a task that is about to start. If its way to its first switch point touches nothing, it
   * stands there already, which saves a state that differs from that one in name only.
   */
  public TaskStack newTask(int task) {
    if (threads.isSpare(task)) {
      return spare(task);
    }
    TaskStack stack = atEntry(task);
    StepLog runUp = new StepLog();
    Context context = new Context(this, stack, runUp);
    context.passSwitchPoint();
    try {
      new Interpreter(context).run();
      boolean touchedNothing =
          runUp.events().isEmpty()
              && !context.readUnwatched
              && !runUp.nextAlternative()
              && stack.phase == idlePhase
              && heap.journal.writtenCells.isEmpty();
      return touchedNothing ? stack : atEntry(task);
    } catch (StepEnd | LimitException e) {
      return atEntry(task);
    } finally {
      heap.journal.reset();
    }
  }

  /** It is blocked until it is given a thread, and that is no hang. */
  private TaskStack spare(int task) {
    TaskStack stack = new TaskStack();
    stack.task = task;
    stack.phase = idlePhase;
    stack.resting = true;
    stack.enter(classes.named(Type.getInternalName(ThreadLife.class)).method("carry(I)V"), 0);
    stack.slots[0] = task;
    return stack;
  }

  private TaskStack atEntry(int task) {
    TaskStack stack = new TaskStack();
    stack.task = task;
    stack.phase = idlePhase;
    VmMethod run = heap.classOf(workload).method("run(I)V");
    stack.enter(
        run.isSynchronized()
            ? classes
                .named(Type.getInternalName(Entry.class))
                .method("run(" + Type.getDescriptor(Workload.class) + "I)V")
            : run,
        0);
    stack.slots[0] = workload;
    stack.slots[1] = task;
    return stack;
  }

  /**
   * Runs one step of the task, with the {@link #log}'s current choices. Returns false if the task
   * is blocked; the heap and the stack are then garbage, as they are after a failure.
   */
  public boolean step(TaskStack stack, boolean takeNotes) {
    log.begin(takeNotes);
    try {
      new Interpreter(new Context(this, stack, log)).run();
      countedLoops.afterStep(stack);
      stack.resting |= stack.phase == daemonPhase;

      return true;
    } catch (StepEnd end) {
      return !end.blocked;
    }
  }

  /** Runs the static initialisers that a use of {@code type} triggers, and returns its statics. */
  int initialise(VmClass type) {
    if (type.statics == 0) {
      if (++initialising > Classes.MAX_NESTING) {
        throw new LimitException(
            "static initialisers nest more than "
                + Classes.MAX_NESTING
                + " deep, in "
                + type.binaryName());
      }
      try {
        heap.asSetUp(() -> runInitialisers(type));
      } catch (RefusedException e) {
        type.refusal = e.getMessage();
        throw e;
      } finally {
        initialising--;
      }
    } else if (type.refusal != null) {
      throw new RefusedException(type.refusal);
    }
    return type.statics;
  }

  private void runInitialisers(VmClass type) {
    type.statics = heap.newStatics(type);
    for (VmField field : type.staticFields) {
      if (field.constantValue != null) {
        heap.write(type.statics + field.slot, constant(field.constantValue));
      } else if (type.is(VmClass.Trait.OPAQUE)) {
        heap.write(type.statics + field.slot, constantOfOpaque(field));
      }
    }
    if (type.parent != null && !type.is(VmClass.Trait.INTERFACE)) {
      initialise(type.parent);
      type.interfaces.forEach(this::initialiseIfItHasDefaults);
    }
    VmMethod initialiser = type.declaredMethod("<clinit>()V");
    if (initialiser != null && initialiser.hasCode()) {
      if (!heap.isBeforeTasks() && UserCode.isUsers(type.name)) {
        classes.assume(Assumption.EARLY_INITIALISERS);
      }
      new SetUp(this, initialiser).run(0);
    }
  }

  private long constantOfOpaque(VmField field) {
    String type = field.type.getInternalName();
    if (OpaqueClasses.isMute(field.owner.name)) {
      return handles.shared(type, field);
    }
    return OpaqueClasses.hosted(field.owner.name).isPresent()
        ? HostCalls.constant(this, field)
        : UnsafeCalls.constant(this, field);
  }

  private void initialiseIfItHasDefaults(VmClass type) {
    type.interfaces.forEach(this::initialiseIfItHasDefaults);
    if (type.declaredMethods().stream().anyMatch(m -> !m.isStatic() && !m.isAbstract())) {
      initialise(type);
    }
  }

  /** Returns the slot value of an entry of the constant pool. */
  long constant(Object constant) {
    if (constant instanceof String text) {
      return handles.literal(text);
    } else if (constant instanceof Float number) {
      return Arithmetic.bits((float) number);
    } else if (constant instanceof Double number) {
      return Arithmetic.bits((double) number);
    } else if (constant instanceof Number number) {
      return number.longValue();
    } else if (constant instanceof Type type && type.getSort() != Type.METHOD) {
      return handles.mirror(classes.of(type));
    }
    throw new RefusedException("the constant " + constant + " is not modelled");
  }
}
