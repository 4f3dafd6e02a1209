package dev.lockstep.explorer.internal.classes;

import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.LOOKUPSWITCH;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.TABLESWITCH;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Tells from its bytecode whether a try of a subclass of {@code AbstractQueuedSynchronizer} changes
 * nothing when it fails. That is so here, since each path that has had an effect returns true:
 *
 * <pre>{@code
 * if (compareAndSetState(0, 1)) {
 *   setExclusiveOwnerThread(Thread.currentThread());
 *   return true;
 * }
 * return false;
 * }</pre>
 *
 * <p>Any instruction that is not known to be harmless counts as an effect.
 */
public final class FailedTries {
  private static final String SYNCHRONIZER = "java/util/concurrent/locks/Abstract";
  private static final List<String> TRIES =
      List.of("tryAcquire(I)Z", "tryAcquireShared(I)I", "tryAcquire(J)Z", "tryAcquireShared(J)J");
  private static final Set<String> QUERIES =
      Set.of("getState", "getExclusiveOwnerThread", "hasQueuedPredecessors", "hasQueuedThreads");

  /** An instruction, and whether the path to it has had an effect. */
  private record Point(int pc, boolean changed) {}

  private final Classes classes;
  private final Instruction[] code;
  private final boolean isShared;
  private final Set<Point> seen = new HashSet<>();
  private final Deque<Point> open = new ArrayDeque<>();

  private FailedTries(Classes classes, VmMethod method) {
    this.classes = classes;
    code = method.code().instructions;
    isShared = method.name.endsWith("Shared");
  }

  /** Looks at each try that the class declares or inherits. Those of the JDK's own are trusted. */
  public static boolean changeNothing(Classes classes, VmClass synchronizer) {
    return Stream.iterate(synchronizer, type -> type != null && !type.isJdk(), type -> type.parent)
        .flatMap(
            type -> TRIES.stream().flatMap(name -> Stream.ofNullable(type.declaredMethod(name))))
        .filter(method -> !method.isAbstract())
        .allMatch(
            method ->
                method.hasCode()
                    && !method.isSynchronized()
                    && method.code().handlers.isEmpty()
                    && new FailedTries(classes, method).allPathsAreHarmless());
  }

  private boolean allPathsAreHarmless() {
    reach(0, false);
    while (!open.isEmpty()) {
      Point point = open.remove();
      if (!follow(point.pc, point.changed)) {
        return false;
      }
    }
    return true;
  }

  private void reach(int pc, boolean changed) {
    if (seen.add(new Point(pc, changed))) {
      open.add(new Point(pc, changed));
    }
  }

  /** Returns false if the try may fail here after an effect. A throw is not tried again. */
  private boolean follow(int pc, boolean changed) {
    Instruction here = code[pc];
    if (here.returns() || here.opcode == TABLESWITCH || here.opcode == LOOKUPSWITCH) {
      return here.returns() && !changed;
    }
    if (here.opcode == ATHROW || returnsSuccess(pc)) {
      return true;
    }
    if (here.opcode == GOTO || here.isConditionalJump()) {
      reach(here.operand, changed);
      if (here.opcode != GOTO) {
        reach(pc + 1, changed);
      }
      return true;
    }
    boolean swaps = calls(here, Set.of("compareAndSetState"));
    int next = code[pc + 1].opcode;
    if (swaps && (next == IFEQ || next == IFNE)) {
      reach(code[pc + 1].operand, changed || next == IFNE);
      reach(pc + 2, changed || next == IFEQ);
    } else if (swaps && next == IRETURN && !isShared) {
      return !changed;
    } else {
      reach(pc + 1, changed || !isHarmless(here));
    }
    return true;
  }

  private boolean returnsSuccess(int pc) {
    if (code[pc].opcode != ICONST_1 && !(isShared && code[pc].opcode == ICONST_0)) {
      return false;
    }
    Instruction next = code[pc + 1];
    return (next.opcode == GOTO ? code[next.operand] : next).opcode == IRETURN;
  }

  /** The opcodes below the stores to arrays, and those from POP on, touch only the frame. */
  private boolean isHarmless(Instruction instruction) {
    int opcode = instruction.opcode;
    return opcode < IASTORE
        || (opcode >= POP && opcode <= DCMPG)
        || List.of(GETFIELD, GETSTATIC, CHECKCAST, INSTANCEOF).contains(opcode)
        || calls(instruction, QUERIES)
        || (instruction.node instanceof MethodInsnNode call
            && (call.owner + "." + call.name).equals("java/lang/Thread.currentThread"));
  }

  /** The synchronizer's methods of these names are final. */
  private boolean calls(Instruction instruction, Set<String> names) {
    return instruction.node instanceof MethodInsnNode call
        && names.contains(call.name)
        && classes
            .named(call.owner)
            .method(call.name + call.desc)
            .owner
            .name
            .startsWith(SYNCHRONIZER);
  }
}
