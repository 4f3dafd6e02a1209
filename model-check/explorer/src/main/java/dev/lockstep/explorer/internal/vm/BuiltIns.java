package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.Steps;
import dev.lockstep.explorer.internal.Semantics;
import dev.lockstep.explorer.internal.classes.OpaqueClasses;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmMethod;
import dev.lockstep.explorer.internal.jdk.MonitorModel;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** The table of built-in methods. Any other method that has no code is refused. */
final class BuiltIns {
  private static final String STEPS = Type.getInternalName(Steps.class) + ".";
  static final String VAR_HANDLE = "java/lang/invoke/VarHandle";

  /** By owner and name, followed by the descriptor where the name is overloaded. */
  private static final Map<String, BuiltIn> TABLE = new HashMap<>();

  static {
    addSteps();
    addLanguage();
    Reflection.addTo(BuiltIns::local);
    ClassCalls.addTo(BuiltIns::local);
    addFences();
    addMonitors();
  }

  private BuiltIns() {}

  static @Nullable BuiltIn find(VmMethod method) {
    String owner = method.owner.name;
    BuiltIn listed =
        TABLE.getOrDefault(owner + "." + method.signature, TABLE.get(owner + "." + method.name));
    if (listed != null) {
      return listed;
    }
    if (owner.equals(NativeCalls.OWNER)) {
      return NativeCalls.find(method.name);
    }
    if (owner.equals(OpaqueClasses.UNSAFE) || owner.equals(OpaqueClasses.OLD_UNSAFE)) {
      return UnsafeCalls.find(method);
    }
    BuiltIn mute = MuteCalls.find(method);
    return mute != null ? mute : HostCalls.find(method);
  }

  private static void local(String key, Consumer<Context> body) {
    TABLE.put(key, BuiltIn.local(body));
  }

  private static void addSteps() {
    local(STEPS + "tasks", c -> c.stack.push(c.machine.threads.ofWorkload));
    local(STEPS + "task", c -> c.stack.push(c.stack.task));
    local(STEPS + "enter", c -> c.enterPhase(c.handles.indexOf(c.popString())));
    local(STEPS + "choose", c -> c.stack.push(c.choose(c.stack.popInt())));
    local(STEPS + "mayHappen", c -> mayHappen(c, c.popString(), StepLog.OPTIONAL));
    local(STEPS + "wakesSpuriously", c -> mayHappen(c, "spurious wake-up", StepLog.SPURIOUS));
    local(STEPS + "discard", BuiltIns::discard);
    local(STEPS + "await", BuiltIns::await);
    local(STEPS + "awaitFairly", BuiltIns::awaitFairly);
    local(STEPS + "runsOut", BuiltIns::runsOut);
    local(STEPS + "restart", c -> c.log.restart(c.stack.popInt()));
    local(
        STEPS + "tried",
        c -> c.log.flag(c.stack.popInt() != 0 ? StepLog.TRY_SUCCEEDED : StepLog.TRY_FAILED));
    local(STEPS + "joinNext", Context::joinNext);
    local(STEPS + "unparks", c -> wakeUp(c, Event.Kind.UNPARK));
    local(STEPS + "unparked", c -> wakeUp(c, Event.Kind.UNPARKED));
    local(STEPS + "isWeak", c -> c.stack.push(c.machine.semantics.isWeak()));
    local(
        STEPS + "hasMachine",
        c -> c.stack.push(c.machine.semantics.surroundings().machine() != null));
    TABLE.put(STEPS + "pause", BuiltIn.switchPoint(c -> c.note(c.popString())));
    TABLE.put(STEPS + "pauseAfterRead", c -> !c.log.hasRead() || c.passSwitchPoint());
    TABLE.put(STEPS + "idle", BuiltIns::idle);
    TABLE.put(STEPS + "rest", c -> rest(c, StepLog.OPTIONAL));
  }

  static void mayHappen(Context context, String event, int flag) {
    boolean happens = context.choose(2) == 1;
    if (happens) {
      context.log.flag(flag);
      context.note(event);
    }
    context.stack.push(happens);
  }

  private static void wakeUp(Context context, Event.Kind kind) {
    int sleeper = context.nonNull(context.stack.popInt());
    if (context.machine.semantics.isWeak()) {
      context.log.add(new Event(kind, Mode.VOLATILE, sleeper, context.heap.fieldAt(sleeper).id));
    }
  }

  private static void await(Context context) {
    if (context.stack.popInt() == 0) {
      throw new StepEnd(true);
    }
  }

  private static void awaitFairly(Context context) {
    await(context);
    context.log.flag(StepLog.FAIR_WAIT);
  }

  /** True is the first alternative, so that a random run that takes first ones comes to an end. */
  private static void runsOut(Context context) {
    String event = context.popString();
    int timer = context.stack.popInt();
    boolean runsOut = context.choose(2) == 0;
    if (runsOut) {
      context.note(event);
    } else {
      context.log.defer(timer);
    }
    context.stack.push(runsOut);
  }

  private static void discard(Context context) {
    int object = context.nonNull(context.stack.popInt());
    VmClass type = context.heap.classOf(object);
    if (!type.is(VmClass.Trait.CALL_SCOPED)) {
      throw new RefusedException(
          "a " + type.binaryName() + " is discarded, but its class is not call-scoped");
    }
    context.kill(object);
  }

  private static boolean idle(Context context) {
    context.enterPhase(context.machine.idlePhase);
    int rounds = context.machine.semantics.roundsOf(context.stack.task);
    boolean leaves = rest(context, StepLog.OPTIONAL | StepLog.CALL);
    if (leaves && rounds != Semantics.NO_LIMIT) {
      context.stack.rounds++;
    } else if (context.stack.rounds == rounds) {
      context.stack.frames.clear();
      endThread(context);
    }
    return leaves;
  }

  /** Does what {@code ThreadModel.end} does. */
  private static void endThread(Context context) {
    Threading threads = context.machine.threads;
    context.heap.write(threads.cell(context.thread(), "ended"), 1);
    context.heap.write(threads.cell(context.thread(), "permit"), 0);
  }

  private static boolean rest(Context context, int flags) {
    if (context.passSwitchPoint()) {
      context.log.flag(flags);
      return true;
    }
    context.stack.resting = true;
    context.log.flag(StepLog.PROGRESS);
    return false;
  }

  private static void addLanguage() {
    local("java/lang/Thread.currentThread", c -> c.stack.push(c.thread()));
    local("java/lang/Object.clone", ArrayCalls::cloneObject);
    local("java/lang/System.arraycopy", ArrayCalls::arraycopy);
    local("java/lang/String.intern", c -> c.stack.push(c.handles.literal(c.popString())));
    local("java/util/concurrent/atomic/AtomicLong.VMSupportsCS8", c -> c.stack.push(true));
    local("jdk/internal/misc/CDS.initializeFromArchive", c -> c.stack.popInt());
    List.of("isDumpingArchive", "isDumpingStaticArchive", "isUsingArchive", "isSharingEnabled")
        .forEach(name -> local("jdk/internal/misc/CDS." + name, c -> c.stack.push(false)));
    local("jdk/internal/misc/VM.isBooted", c -> c.stack.push(true));
    local("jdk/internal/misc/VM.getSavedProperty", c -> c.stack.slots[c.stack.top - 1] = 0);
    // A slot holds the bits of a float or a double already.
    List.of(
            "Float.floatToRawIntBits",
            "Float.intBitsToFloat",
            "Double.doubleToRawLongBits",
            "Double.longBitsToDouble")
        .forEach(method -> local("java/lang/" + method, c -> {}));
  }

  private static void addMonitors() {
    String model = Type.getInternalName(MonitorModel.class);
    local("java/lang/Thread.of", c -> c.stack.push(c.machine.threads.of(c.stack.popInt())));
    local("java/lang/Thread.holdsLock", c -> c.stack.push(Monitors.isHeld(c, c.stack.popInt())));
    local(model + ".release", c -> c.stack.push(Monitors.release(c, c.stack.popInt())));
    TABLE.put(
        model + ".reenter",
        BuiltIn.switchPoint(
            c -> {
              int entries = c.stack.popInt();
              Monitors.reenter(c, c.stack.popInt(), entries);
            }));
  }

  private static void addFences() {
    Mode.OF_FENCE.forEach(
        (name, mode) ->
            local(VAR_HANDLE + "." + name, c -> c.memory.fence(c.weakened(mode, true, true))));
  }
}
