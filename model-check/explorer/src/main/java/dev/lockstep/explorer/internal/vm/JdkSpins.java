package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.internal.classes.FailedTries;
import dev.lockstep.explorer.internal.classes.Instruction;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.vm.TaskStack.Frame;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;

/**
 * Folds the retries of the JDK's own locks. After each wake-up, the first waiter in an {@link
 * AbstractQueuedSynchronizer} or a {@code StampedLock} tries twice as often as before, up to 255
 * times, and only then sleeps again. A try that fails changes nothing, so a run without those tries
 * shows all that one with them does. And with no count of wake-ups in its state, such a waiter
 * needs no limit on spurious ones.
 *
 * <p>That allows more than the program does. So a counterexample that does not replay turns it off.
 */
public final class JdkSpins {
  private static final String LOCKS = "java/util/concurrent/locks/";

  public final JdkWaits waits = new JdkWaits();

  private final Map<VmClass, Boolean> triesIdly = new HashMap<>();
  private boolean on;
  private boolean used;

  public void turn(boolean folds) {
    on = folds;
    used = false;
  }

  /** Whether it has had an effect since it was turned on. */
  public boolean isUsed() {
    return used;
  }

  /** Whether the frame is about to narrow the doubled count, whose value is then to be zero. */
  boolean foldsCount(Context context, Frame frame) {
    Instruction[] code = frame.code.instructions;
    return on
        && frame.pc >= 3
        && code[frame.pc - 1].opcode == Opcodes.IOR
        && code[frame.pc - 3].opcode == Opcodes.ISHL
        && frame.method.name.matches("acquire(Read|Write)?")
        && isOfJdksLock(context, frame);
  }

  /** Whether one of the JDK's own locks, or a condition of one, has put the task to sleep. */
  boolean sleepsInLock(Context context) {
    List<Frame> frames = context.stack.frames;
    for (int i = frames.size() - 1; on && i >= 0; i--) {
      VmClass owner = frames.get(i).method.owner;
      if (JdkWaits.hasQueue(owner)) {
        return owner.name.contains("$Condition") ? use() : isOfJdksLock(context, frames.get(i));
      } else if (!owner.is(VmClass.Trait.BACKGROUND)) {
        return false;
      }
    }
    return false;
  }

  /** A user's subclass counts only if its failed tries are seen to change nothing. */
  private boolean isOfJdksLock(Context context, Frame frame) {
    return frame.method.owner.name.startsWith(LOCKS)
        && triesIdly.computeIfAbsent(
            context.heap.classOf((int) context.stack.slots[frame.base]),
            type -> FailedTries.changeNothing(context.classes, type))
        && use();
  }

  private boolean use() {
    used = true;
    return true;
  }
}
