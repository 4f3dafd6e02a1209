package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.classes.InitialiserPart;
import dev.lockstep.explorer.internal.classes.VmMethod;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;

/**
 * Runs a constructor or a static initialiser alone, from its start to its end.
 *
 * <p>A library's class of utilities often sets up much that no lock needs, such as the size of a
 * page or a native library. So in a class from a jar, an {@link InitialiserPart} that meets
 * something with no model is left out. Its refusal waits until one of its fields is read.
 */
final class SetUp {
  private final Machine machine;
  private final VmMethod method;

  SetUp(Machine machine, VmMethod method) {
    this.machine = machine;
    this.method = method;
  }

  void run(int receiver) {
    for (int pc = 0; ; ) {
      TaskStack stack = new TaskStack();
      stack.enter(method, 0).pc = pc;
      stack.slots[0] = receiver;
      try {
        run(stack);
        return;
      } catch (RefusedException refusal) {
        pc = leaveOut(stack, refusal);
      }
    }
  }

  private void run(TaskStack stack) {
    StepLog log = new StepLog();
    try {
      new Interpreter(new Context(machine, stack, log)).run();
    } catch (StepEnd end) {
      Failure failure = log.failure();
      throw new RefusedException(
          "set-up, in "
              + method
              + (failure == null ? ", blocks" : ", fails: " + failure.description()));
    }
  }

  /** Returns where to go on, or else throws the refusal. */
  private int leaveOut(TaskStack stack, RefusedException refusal) {
    String why = String.valueOf(refusal.getMessage());
    if (method.isConstructor
        || !why.contains("is not modelled")
        || !machine.classes.isOfLibrary(method.owner)
        || stack.frames.stream().anyMatch(SetUp::mayHoldMonitor)) {
      throw refusal;
    }
    InitialiserPart part = InitialiserPart.around(method, stack.frames.get(0).pc);
    if (!part.canBeLeft()) {
      throw refusal;
    }
    part.spoils().forEach(field -> field.missing = field.missing != null ? field.missing : why);
    machine.classes.assumeHarmlessRest(method.owner);
    return part.end();
  }

  private static boolean mayHoldMonitor(TaskStack.Frame frame) {
    return frame.method.isSynchronized()
        || Stream.of(frame.code.instructions).anyMatch(each -> each.opcode == Opcodes.MONITORENTER);
  }
}
