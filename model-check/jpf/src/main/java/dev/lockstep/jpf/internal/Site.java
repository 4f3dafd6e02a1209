package dev.lockstep.jpf.internal;

import dev.lockstep.explorer.internal.classes.Instruction;
import dev.lockstep.explorer.internal.classes.VmMethod;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.JumpInsnNode;

/** What the listener knows of one of JPF's instructions. */
final class Site {
  /** The method, unless it is JPF's own or the {@link Guest}'s. */
  final @Nullable VmMethod method;

  final @Nullable Instruction instruction;
  final int pc;

  private final Supplier<Action> resolver;
  private @Nullable Action action;

  /** An instruction of the program. What it refers to is resolved when it first runs. */
  Site(VmMethod method, int pc, Supplier<Action> resolver) {
    this.method = method;
    this.instruction = method.code().instructions[pc];
    this.pc = pc;
    this.resolver = resolver;
  }

  Site(Action action) {
    method = null;
    instruction = null;
    pc = 0;
    resolver = () -> action;
  }

  Action action() {
    if (action == null) {
      action = resolver.get();
    }
    return action;
  }

  /** Whether control goes from here to an instruction that this one names. */
  boolean branches() {
    return instruction != null
        && (instruction.node instanceof JumpInsnNode || instruction.targets.length > 0);
  }
}
