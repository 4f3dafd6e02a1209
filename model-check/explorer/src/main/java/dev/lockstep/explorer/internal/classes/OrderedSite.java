package dev.lockstep.explorer.internal.classes;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.Weakening;
import dev.lockstep.explorer.internal.vm.AtomicOperation;
import dev.lockstep.explorer.internal.vm.Mode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * An access or a fence that orders something.
 *
 * @param index its place among the method's instructions
 * @param operation the name of the VarHandle's or the atomic's method, or what is done to which
 *     volatile field
 * @param weaker the modes just below its own; opaque stands for no ordering at all
 */
public record OrderedSite(
    VmMethod method, int index, String operation, Mode mode, List<Mode> weaker) {
  private static final List<Mode> HALVES = List.of(Mode.ACQUIRE, Mode.RELEASE);

  /** Returns those of a class, in the order of their lines. */
  public static List<OrderedSite> allIn(VmClass type, Classes classes) {
    List<OrderedSite> sites = new ArrayList<>();
    for (VmMethod method : type.declaredMethods()) {
      for (int index = 0; method.hasCode() && index < method.code().instructions.length; index++) {
        Instruction instruction = method.code().instructions[index];
        if (instruction.node instanceof MethodInsnNode call) {
          ofCall(method, index, call, classes).ifPresent(sites::add);
        } else if (instruction.node instanceof FieldInsnNode access) {
          ofField(method, index, access, classes).ifPresent(sites::add);
        }
      }
    }
    sites.sort(Comparator.comparingInt(site -> site.method.code().instructions[site.index].line));
    return sites;
  }

  private static Optional<OrderedSite> ofCall(
      VmMethod method, int index, MethodInsnNode call, Classes classes) {
    if (callsAtomic(call, classes)) {
      return ofAtomic(method, index, call.name);
    }
    if (!call.owner.equals("java/lang/invoke/VarHandle")) {
      return Optional.empty();
    }
    Mode fence = Mode.OF_FENCE.get(call.name);
    if (fence != null) {
      return of(method, index, call.name, fence, HALVES);
    }
    return Optional.ofNullable(AtomicOperation.named(call.name))
        .flatMap(
            operation ->
                of(
                    method,
                    index,
                    call.name,
                    operation.mode(),
                    switch (operation.kind()) {
                      case GET -> List.of(Mode.ACQUIRE);
                      case SET -> List.of(Mode.RELEASE);
                      default -> HALVES;
                    }));
  }

  /** Whether it calls a method of one of the JDK's atomic variables, arrays or field updaters. */
  private static boolean callsAtomic(MethodInsnNode call, Classes classes) {
    VmClass type;
    try {
      type = classes.named(call.owner);
    } catch (RefusedException missing) {
      // It is refused again if a task gets there.
      return false;
    }
    while (type != null && type.declaredMethod(call.name + call.desc) == null) {
      type = type.parent;
    }
    return type != null && type.name.startsWith("java/util/concurrent/atomic/Atomic");
  }

  /** Such a call counts as one access, in the mode that its documentation gives. */
  private static Optional<OrderedSite> ofAtomic(VmMethod method, int index, String name) {
    if (name.matches("<init>|newUpdater|length|toString|weakCompareAndSet|.*(Plain|Opaque)")) {
      return Optional.empty();
    }
    Mode mode =
        name.endsWith("Acquire")
            ? Mode.ACQUIRE
            : name.endsWith("Release") || name.equals("lazySet") ? Mode.RELEASE : Mode.VOLATILE;
    boolean onlyReads = name.matches("get(Reference|Stamp)?|isMarked|\\w+Value");
    return of(
        method,
        index,
        name,
        mode,
        onlyReads ? List.of(Mode.ACQUIRE) : name.equals("set") ? List.of(Mode.RELEASE) : HALVES);
  }

  private static Optional<OrderedSite> ofField(
      VmMethod method, int index, FieldInsnNode access, Classes classes) {
    VmField field = classes.named(access.owner).findField(access.name);
    boolean reads =
        access.getOpcode() == Opcodes.GETFIELD || access.getOpcode() == Opcodes.GETSTATIC;
    return of(
        method,
        index,
        (reads ? "read of " : "write to ") + access.name,
        field != null && field.isVolatile() ? Mode.VOLATILE : Mode.PLAIN,
        List.of(reads ? Mode.ACQUIRE : Mode.RELEASE));
  }

  private static Optional<OrderedSite> of(
      VmMethod method, int index, String operation, Mode mode, List<Mode> belowVolatile) {
    return mode.orders()
        ? Optional.of(
            new OrderedSite(
                method,
                index,
                operation,
                mode,
                mode == Mode.VOLATILE ? belowVolatile : List.of(Mode.OPAQUE)))
        : Optional.empty();
  }

  public String position() {
    return method.position(index);
  }

  public Weakening weakenedTo(Mode other) {
    return new Weakening(method.owner.binaryName(), method.signature, index, other);
  }
}
