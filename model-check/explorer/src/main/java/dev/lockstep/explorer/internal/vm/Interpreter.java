package dev.lockstep.explorer.internal.vm;

import static org.objectweb.asm.Opcodes.*;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.classes.Code;
import dev.lockstep.explorer.internal.classes.Instruction;
import dev.lockstep.explorer.internal.classes.UserCode;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmMethod;
import dev.lockstep.explorer.internal.vm.TaskStack.Frame;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;

/** Runs a task's instructions up to its next switch point: control flow, locals and exceptions. */
final class Interpreter {

  /** Recursion that branches can run for ever with no backward jump. */
  private static final int MAX_INSTRUCTIONS = 50_000_000;

  private final Context context;
  private final TaskStack stack;
  private final ObjectInstructions objects;
  private final Calls calls;
  private final Map<Integer, String> thrownAt = new HashMap<>();
  private int loops;

  Interpreter(Context context) {
    this.context = context;
    this.stack = context.stack;
    this.objects = new ObjectInstructions(context);
    this.calls = new Calls(context);
  }

  void run() {
    stack.resting = false;
    try {
      for (int executed = 0; !stack.frames.isEmpty(); executed++) {
        if (executed == MAX_INSTRUCTIONS) {
          throw new LimitException(
              MAX_INSTRUCTIONS + " instructions ran with no switch point, at " + stack.position());
        }
        if (!executeOrThrow()) {
          return;
        }
      }
    } catch (RefusedException e) {
      boolean isOurClient =
          stack.foreground().method.owner.name.startsWith("dev/lockstep/suite/internal/own/");
      throw isOurClient ? e : new RefusedException(e.getMessage() + ", at " + stack.position());
    }
    stack.resting = true;
    context.log.flag(StepLog.PROGRESS);
  }

  private boolean executeOrThrow() {
    Frame frame = stack.current();
    Instruction instruction = frame.code.instructions[frame.pc];
    instruction.covered |= Instruction.REACHED;
    try {
      return execute(frame, instruction);
    } catch (Thrown thrown) {
      int exception = context.newObject(context.classes.named(thrown.className));
      if (thrown.getMessage() != null) {
        context.heap.write(messageOf(exception), context.handles.literal(thrown.getMessage()));
      }
      unwind(exception);
      return true;
    }
  }

  /** Returns false if the step is over. The frame then stands at the next step's start. */
  private boolean execute(Frame frame, Instruction instruction) {
    int opcode = instruction.opcode;
    int local = frame.base + instruction.operand;
    if (instruction.changesLocal()) {
      frame.changed = true;
      if (stack.watch != 0) {
        context.machine.countedLoops.beforeChange(stack, instruction);
      }
    }
    switch (opcode) {
      case NOP -> {}
      case ACONST_NULL -> stack.push(0);
      case ICONST_M1, ICONST_0, ICONST_1, ICONST_2, ICONST_3, ICONST_4, ICONST_5 ->
          stack.push((long) opcode - ICONST_0);
      case LCONST_0, LCONST_1 -> stack.push((long) opcode - LCONST_0, 2);
      case FCONST_0, FCONST_1, FCONST_2 -> stack.push(Arithmetic.bits((float) (opcode - FCONST_0)));
      case DCONST_0, DCONST_1 -> stack.push(Arithmetic.bits((double) (opcode - DCONST_0)), 2);
      case BIPUSH, SIPUSH -> stack.push(instruction.operand);
      case LDC -> pushConstant(instruction);
      case ILOAD, FLOAD, ALOAD -> stack.push(stack.slots[local]);
      case LLOAD, DLOAD -> stack.push(stack.slots[local], 2);
      case ISTORE, FSTORE, ASTORE -> stack.slots[local] = stack.pop(1);
      case LSTORE, DSTORE -> stack.slots[local] = stack.pop(2);
      case IINC ->
          stack.slots[local] = (int) (stack.slots[local] + ((IincInsnNode) instruction.node).incr);
      case GOTO -> {
        return jump(frame, instruction.operand);
      }
      case TABLESWITCH, LOOKUPSWITCH -> {
        int index = Arrays.binarySearch(instruction.keys, stack.popInt());
        return jump(frame, index < 0 ? instruction.operand : instruction.targets[index]);
      }
      case IRETURN, LRETURN, FRETURN, DRETURN, ARETURN, RETURN -> {
        return calls.returnFrom(
            frame, opcode == RETURN ? 0 : opcode == LRETURN || opcode == DRETURN ? 2 : 1);
      }
      case INVOKEVIRTUAL, INVOKESPECIAL, INVOKESTATIC, INVOKEINTERFACE -> {
        return calls.invoke(frame, instruction);
      }
      case INVOKEDYNAMIC -> {
        VmMethod method = DynamicCalls.methodFor(context, frame.method.owner, instruction);
        if (method != null) {
          stack.enter(method, stack.top - method.argumentSlots);
          return true;
        }
        DynamicCalls.invoke(context, frame.method.owner, instruction);
      }
      case ATHROW -> {
        unwind(context.nonNull(stack.popInt()));
        return true;
      }
      case I2B -> {
        int value = stack.popInt();
        stack.push(context.machine.jdkSpins.foldsCount(context, frame) ? 0 : (byte) value);
      }
      case JSR, RET -> throw new RefusedException("the instructions jsr and ret are not modelled");
      default -> {
        if (instruction.isConditionalJump()) {
          boolean jumps = Arithmetic.jumps(opcode, stack);
          instruction.covered |= jumps ? Instruction.JUMPED : Instruction.FELL_THROUGH;
          return jump(frame, jumps ? instruction.operand : frame.pc + 1);
        } else if (opcode >= POP && opcode <= DCMPG) {
          Arithmetic.execute(opcode, stack);
        } else if (!objects.execute(instruction)) {
          return false;
        } else {
          context.machine.jdkSpins.waits.afterAccess(context, frame, instruction);
        }
      }
    }
    frame.pc++;
    return true;
  }

  private void pushConstant(Instruction instruction) {
    Object constant = ((LdcInsnNode) instruction.node).cst;
    if (instruction.link == null) {
      instruction.link = context.machine.constant(constant);
    }
    stack.push(
        (Long) instruction.link, constant instanceof Long || constant instanceof Double ? 2 : 1);
  }

  private boolean jump(Frame frame, int target) {
    boolean backward = target <= frame.pc;
    if (backward && isRound(frame, target)) {
      context.log.flag(StepLog.ROUND);
    }
    frame.pc = target;
    return !backward || context.isSetUp() || ++loops < StepLog.MAX_LOOPS;
  }

  /** A loop that cannot end is a workload's way of running for ever, unless it is inside a call. */
  private boolean isRound(Frame frame, int target) {
    if (!frame.code.isEndlessFrom(target)
        || context.isSetUp()
        || stack.phase != context.machine.idlePhase) {
      return false;
    }
    VmClass workload = context.heap.classOf(context.machine.workload);
    VmClass owner = frame.method.owner;
    return frame.code.isEndlessFrom(0)
        || (context.machine.threads.isOfThread(stack.task) && UserCode.isUsers(owner.name))
        || workload.isSubtypeOf(owner)
        || workload.nestHost().equals(owner.nestHost());
  }

  private int messageOf(int exception) {
    return exception + context.classes.named("java/lang/Throwable").field("message").slot;
  }

  /** A pool's thread takes many steps between the throw and its own end. */
  private String originOf(int exception) {
    if (context.isSetUp() || !context.machine.threads.isOfThread(stack.task)) {
      return stack.position();
    }
    int cell = exception + context.classes.named("java/lang/Throwable").field("origin").slot;
    if (context.heap.read(cell) == 0) {
      context.heap.write(cell, context.handles.literal(stack.position()));
    }
    return context.handles.meaning((int) context.heap.read(cell), String.class);
  }

  private void unwind(int exception) {
    VmClass type = context.heap.classOf(exception);
    // A finally block throws it again, and is not where it comes from.
    String position = thrownAt.computeIfAbsent(exception, unused -> originOf(exception));
    context.note("throw " + type.simpleName());
    while (true) {
      Frame frame = stack.current();
      for (Code.Handler handler : frame.code.handlers) {
        if (handler.covers(frame.pc)
            && (handler.type() == null
                || type.isSubtypeOf(context.classes.named(handler.type())))) {
          if (handler.type() != null && hidesAssertion(frame, type)) {
            throw uncaught(exception, position, "only a Future catches it");
          }
          stack.top = frame.base + frame.code.localSlots;
          stack.push(exception);
          frame.pc = handler.target();
          return;
        }
      }
      if (stack.frames.size() == 1) {
        throw uncaught(exception, position, "not caught");
      }
      calls.leave(frame);
    }
  }

  /** A pool keeps what its task throws for a caller who may never ask. */
  private static boolean hidesAssertion(Frame catcher, VmClass thrown) {
    return ObjectNames.isA(thrown, "java/lang/AssertionError")
        && catcher.method.owner.name.matches(
            "java/util/concurrent/(FutureTask|ForkJoinTask|CompletableFuture).*");
  }

  private StepEnd uncaught(int exception, String position, String fate) {
    int message = (int) context.heap.read(messageOf(exception));
    String detail = message == 0 ? "" : " (" + context.handles.meaning(message, String.class) + ")";
    return context.log.fail(
        Failure.Kind.UNCAUGHT_EXCEPTION,
        context.heap.classOf(exception).binaryName()
            + detail
            + " is thrown at "
            + position
            + " and "
            + fate);
  }
}
