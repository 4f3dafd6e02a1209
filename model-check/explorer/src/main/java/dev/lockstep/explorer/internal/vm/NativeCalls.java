package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.Surroundings;
import dev.lockstep.explorer.internal.Timeouts;
import dev.lockstep.explorer.internal.jdk.Assumption;
import dev.lockstep.explorer.internal.jdk.Natives;
import java.util.concurrent.TimeUnit;
import org.objectweb.asm.Type;

/** The methods of {@link Natives}. */
@SuppressWarnings("EnumOrdinal") // The explorer and the code that it runs exchange only numbers.
final class NativeCalls {
  static final String OWNER = Type.getInternalName(Natives.class);

  private NativeCalls() {}

  static BuiltIn find(String name) {
    if (name.equals("showPhase")) {
      return context -> !context.hasChangedPhase() || context.passSwitchPoint();
    }
    return BuiltIn.local(
        switch (name) {
          case "breakPromise" -> NativeCalls::breakPromise;
          case "assume" -> c -> c.classes.assume(Assumption.values()[c.stack.popInt()]);
          case "mark" -> c -> c.log.flag(c.stack.popInt());
          case "happensInTheEnd" -> c -> BuiltIns.mayHappen(c, c.popString(), 0);
          case "noteTime" -> NativeCalls::noteTime;
          case "inWords" ->
              c -> c.stack.push(c.handles.fresh("java/lang/String", inWords(c.stack.pop(2))));
          case "pollingNanos" -> c -> c.stack.push(surroundings(c).timeouts().pollingNanos(), 2);
          case "clockMoves" -> c -> c.stack.push(surroundings(c).clockMoves());
          case "coarseSteps" -> c -> c.stack.push(surroundings(c).coarseSteps());
          case "platform" -> c -> c.stack.push(surroundings(c).platform().ordinal());
          case "isCalledByJdk" -> c -> c.stack.push(c.stack.caller().method.owner.isJdk());

          case "formatDate" -> HostCalls::formatDate;
          case "parks" -> c -> c.stack.push(c.machine.jdkSpins.waits.parks(c));
          case "dropsPermit" ->
              c -> c.stack.push(c.machine.jdkSpins.waits.drops(c, c.stack.popInt()));
          case "sleepsInJdksLock" -> c -> c.stack.push(c.machine.jdkSpins.sleepsInLock(c));
          case "isBeforeTasks" -> c -> c.stack.push(c.heap.isBeforeTasks());
          case "allTasks" -> c -> c.stack.push(c.machine.tasks);
          case "cpus" -> NativeCalls::cpus;
          case "joinQuietly" -> Context::joinQuietly;
          case "isProgram" -> c -> c.stack.push(c.machine.threads.isProgram());
          case "giveTask" -> c -> c.machine.threads.give(c, c.stack.popInt());
          case "hasThread" -> NativeCalls::hasThread;
          case "isMonitorFree" ->
              c -> c.stack.push(Header.entries(c.heap.header(c.stack.popInt())) == 0);
          case "note" -> c -> c.note(c.popString());
          case "noteThread" -> NativeCalls::noteThread;
          case "refuse" -> NativeCalls::refuse;
          case "serialOf" -> c -> c.stack.push(c.serialOf(c.stack.popInt()));
          case "setting" -> NativeCalls::setting;
          case "format" -> HostCalls::format;
          case "updaterField" -> FieldLookups::forUpdater;
          default -> throw new IllegalArgumentException(name);
        });
  }

  private static Surroundings surroundings(Context context) {
    return context.machine.semantics.surroundings();
  }

  private static void cpus(Context context) {
    var machine = surroundings(context).machine();
    if (machine == null) {
      throw new RefusedException("Cpus needs a machine: give the scenario one with Scenario.on");
    }
    context.stack.push(machine.cpus());
  }

  private static void hasThread(Context context) {
    int task = context.stack.popInt();
    context.stack.push(context.machine.threads.of(task) != context.machine.threads.first(task));
  }

  private static void noteThread(Context context) {
    String task =
        ObjectNames.task(context.machine, context.stack.popInt())
            .orElse("a thread that has not started");
    context.note(context.popString() + " " + task);
  }

  private static void refuse(Context context) {
    throw new RefusedException(context.popString() + " is not modelled");
  }

  private static void setting(Context context) {
    boolean ofEnvironment = context.stack.popInt() != 0;
    String name = context.popString();
    String value = ofEnvironment ? System.getenv(name) : System.getProperty(name);
    context.classes.assumeSetting(name, value != null);
    context.stack.push(value == null ? 0 : context.handles.literal(value));
  }

  private static void breakPromise(Context context) {
    String why = context.popString();
    String name = context.popString();
    if (!surroundings(context).coarseSteps()) {
      throw context.log.fail(new Failure(Failure.Kind.BROKEN_PROMISE, why, name));
    }
  }

  private static void noteTime(Context context) {
    long nanos = context.stack.pop(2);
    context.note(context.popString() + ": " + inWords(nanos));
  }

  private static String inWords(long nanos) {
    return nanos > TimeUnit.DAYS.toNanos(2 * 365L) ? "years" : Timeouts.inWords(nanos);
  }
}
