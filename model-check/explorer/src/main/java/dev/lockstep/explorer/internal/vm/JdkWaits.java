package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.internal.classes.Instruction;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmMethod;
import dev.lockstep.explorer.internal.vm.TaskStack.Frame;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;

/**
 * Forgets what a wait in one of the JDK's locks leaves behind: the time that it took, once it is
 * cancelled, and stale park permits.
 *
 * <p>A waiter <em>listens</em> from when it sets its node's status until it clears that or leaves.
 * A reader that waits with others for a StampedLock listens from when it joins them. A permit that
 * it has at any other time can only end a later sleep for no reason, and a spurious wake-up does
 * the same.
 *
 * <p>So nothing is lost if every sleeper may wake spuriously any number of times, which {@link
 * JdkSpins} sees to. One sleep anywhere else refutes it. Where a waiter listens does not matter for
 * soundness: a permit that is dropped wrongly gives a hang that does not replay.
 */
public final class JdkWaits {
  private static final String QUEUES = "java/util/concurrent/locks/AbstractQueued";
  private static final String STAMPED = "java/util/concurrent/locks/StampedLock";

  private boolean on;
  private boolean dropped;
  private boolean parkedElsewhere;

  public void turn(boolean drops) {
    on = drops;
    dropped = false;
    parkedElsewhere = false;
  }

  /** Whether it has had an effect since it was turned on. */
  public boolean isUsed() {
    return dropped;
  }

  /** Whether a permit that has been dropped could have ended a sleep that nothing else ends. */
  public boolean isRefuted() {
    return dropped && parkedElsewhere;
  }

  /** For a task that parks: returns whether it may wake spuriously, whatever its workload says. */
  boolean parks(Context context) {
    boolean inLock = on && context.machine.jdkSpins.sleepsInLock(context);
    parkedElsewhere |= !inLock;
    return inLock;
  }

  /** For a task that unparks a thread: returns whether the permit is to be dropped. */
  boolean drops(Context context, int thread) {
    if (!on
        || !isOfQueue(context.stack.caller().method)
        || context.heap.read(cell(context, thread, "listens")) != 0) {
      return false;
    }
    dropped = true;
    context.readUnwatched = true;
    return true;
  }

  /** Is told of each instruction that has accessed an object. */
  void afterAccess(Context context, Frame frame, Instruction instruction) {
    if (instruction.opcode == Opcodes.PUTFIELD
        && isWait(frame.method)
        && ((FieldInsnNode) instruction.node).name.equals("status")) {
      listen(context, true);
    }
  }

  void beforeCall(Context context, VmMethod method) {
    if (on && isOfQueue(method)) {
      switch (method.name) {
        case "setStatusRelaxed", "setCowaitersRelaxed" -> listen(context, true);
        case "clearStatus", "signalCowaiters" -> listen(context, false);
        case "cancelAcquire", "cancelCowaiter" -> {
          listen(context, false);
          forgetTime(context);
        }
        default -> {}
      }
    }
  }

  void beforeReturn(Context context, Frame frame) {
    if (isWait(frame.method)) {
      listen(context, false);
    }
  }

  /** The other methods of those names are the public ones, which take a single argument. */
  private boolean isWait(VmMethod method) {
    return on && method.argumentSlots > 3 && method.name.startsWith("acquire") && isOfQueue(method);
  }

  private static boolean isOfQueue(VmMethod method) {
    return hasQueue(method.owner);
  }

  /** Whether it is one of the JDK's classes that keep a queue of sleepers, or a part of one. */
  static boolean hasQueue(VmClass type) {
    return type.name.startsWith(QUEUES) || type.name.startsWith(STAMPED);
  }

  private void listen(Context context, boolean listens) {
    if (context.isSetUp()) {
      return;
    }
    int thread = context.thread();
    int cell = cell(context, thread, "listens");
    if (listens == (context.heap.read(cell) != 0)) {
      return;
    }
    context.heap.write(cell, listens ? 1 : 0);
    if (!listens) {
      dropped = true;
      context.heap.write(cell(context, thread, "permit"), 0);
    }
  }

  /** Coarse steps use the same field to count a call's readings of the clock. */
  private static void forgetTime(Context context) {
    if (!context.isSetUp() && !context.machine.semantics.surroundings().coarseSteps()) {
      context.heap.write(cell(context, context.thread(), "waited"), 0);
    }
  }

  private static int cell(Context context, int thread, String field) {
    return context.machine.threads.cell(thread, field);
  }
}
