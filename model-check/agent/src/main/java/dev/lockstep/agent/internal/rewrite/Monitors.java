package dev.lockstep.agent.internal.rewrite;

import static dev.lockstep.agent.internal.rewrite.Bracket.code;
import static dev.lockstep.agent.internal.rewrite.Bracket.op;

import dev.lockstep.agent.internal.watch.MonitorHint;
import dev.lockstep.agent.internal.watch.Place;
import dev.lockstep.agent.internal.watch.Scope;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Adds the hooks for monitors to one class. The JIT compiles a method only if a handler releases
 * the monitor wherever an exception can come, so a hook inside a block joins the block's range.
 */
final class Monitors {
  private static final Set<String> WAITS = Set.of("()V", "(J)V", "(JI)V");

  private final ClassNode owner;
  private final boolean inJdk;

  /** The fields to which this class gives a new object. */
  private final Set<String> made = new HashSet<>();

  private int places;

  private Monitors(ClassNode owner, boolean inJdk) {
    this.owner = owner;
    this.inJdk = inJdk;
  }

  /** Returns whether it has changed anything. */
  static boolean rewrite(ClassNode type, boolean inJdk) {
    Monitors monitors = new Monitors(type, inJdk);
    type.methods.forEach(monitors::findMadeFields);
    boolean changed = false;
    for (MethodNode method : type.methods) {
      changed |= monitors.rewrite(method);
    }
    return changed;
  }

  private void findMadeFields(MethodNode method) {
    for (AbstractInsnNode each : method.instructions) {
      if (each instanceof FieldInsnNode field
          && field.getOpcode() == Opcodes.PUTFIELD
          && earlier(field) instanceof MethodInsnNode call
          && call.name.equals("<init>")) {
        made.add(nameOf(field));
      }
    }
  }

  private boolean rewrite(MethodNode method) {
    int size = method.instructions.size();
    boolean replaced = false;
    int line = 0;
    for (AbstractInsnNode each : method.instructions.toArray()) {
      if (each instanceof LineNumberNode number) {
        line = number.line;
      } else if (each.getOpcode() == Opcodes.MONITORENTER) {
        enter(method, each, hint(each, method, line));
      } else if (each.getOpcode() == Opcodes.MONITOREXIT) {
        exit(method, each);
      } else if (each instanceof MethodInsnNode call && isWait(call)) {
        method.instructions.set(call, Bridge.call("wait" + Type.getArgumentCount(call.desc)));
        replaced = true;
      } else if (!inJdk && makesPlainObject(each)) {
        method.instructions.insert(
            each,
            code(op(Opcodes.DUP), new LdcInsnNode(place(method, line)), Bridge.call("objectMade")));
      }
    }
    if (SynchronizedMethods.isSynchronized(method)) {
      hookHeld(method);
    }
    if (method.name.equals("<init>")
        && Scope.COLLECTION_ROOTS.contains(owner.name.replace('/', '.'))) {
      Bracket.beforeReturns(method, () -> code(Bracket.self(), Bridge.call("collectionMade")));
    }
    return replaced || method.instructions.size() != size;
  }

  private static boolean isWait(MethodInsnNode call) {
    return call.getOpcode() != Opcodes.INVOKESTATIC
        && call.name.equals("wait")
        && WAITS.contains(call.desc);
  }

  private static boolean makesPlainObject(AbstractInsnNode instruction) {
    if (!(instruction instanceof MethodInsnNode call
        && call.name.equals("<init>")
        && call.owner.equals("java/lang/Object"))) {
      return false;
    }
    AbstractInsnNode copy = earlier(call);
    return copy != null
        && copy.getOpcode() == Opcodes.DUP
        && earlier(copy) instanceof TypeInsnNode made
        && made.getOpcode() == Opcodes.NEW;
  }

  private static void enter(MethodNode method, AbstractInsnNode enter, String hint) {
    method.instructions.insertBefore(
        enter,
        code(op(Opcodes.DUP), new LdcInsnNode(hint), Bridge.call("entering"), op(Opcodes.SWAP)));
    LabelNode inside = new LabelNode();
    Set<LabelNode> next = labelsAfter(enter);
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      if (next.contains(block.start)
          && (block.type == null || block.type.equals("java/lang/Throwable"))) {
        block.start = inside;
      }
    }
    method.instructions.insert(enter, code(inside, Bridge.call("acquired")));
  }

  /** The hook comes after the range: one handler covers itself, and would loop if a hook threw. */
  private static void exit(MethodNode method, AbstractInsnNode exit) {
    LabelNode outside = new LabelNode();
    for (AbstractInsnNode each = exit.getNext();
        each != null && each.getOpcode() < 0;
        each = each.getNext()) {
      for (TryCatchBlockNode block : method.tryCatchBlocks) {
        if (each.equals(block.end) && isLastIn(method, block, exit)) {
          block.end = outside;
        }
      }
    }
    method.instructions.insertBefore(exit, op(Opcodes.DUP));
    method.instructions.insert(exit, code(outside, Bridge.call("exited")));
  }

  private static boolean isLastIn(
      MethodNode method, TryCatchBlockNode block, AbstractInsnNode instruction) {
    return method.instructions.indexOf(block.start) < method.instructions.indexOf(instruction);
  }

  /** For a method that is still synchronized, the hooks run while the monitor is held. */
  private void hookHeld(MethodNode method) {
    Bracket bracket = new Bracket(owner, method);
    Supplier<InsnList> exit = () -> code(bracket.load(), Bridge.call("exited"));
    bracket.around(
        code(
            SynchronizedMethods.monitorOf(owner, method),
            op(Opcodes.DUP),
            bracket.store(),
            new LdcInsnNode(
                inJdk
                    ? MonitorHint.IN_JDK.with("")
                    : MonitorHint.PLACE.with(place(method, Bracket.firstLine(method)))),
            Bridge.call("entering"),
            Bridge.call("acquired")),
        exit,
        exit.get());
  }

  /** Says where the object of a synchronized block comes from. */
  private String hint(AbstractInsnNode enter, MethodNode method, int line) {
    if (inJdk) {
      return MonitorHint.IN_JDK.with("");
    }
    AbstractInsnNode store = earlier(enter);
    AbstractInsnNode copy =
        store == null || store.getOpcode() != Opcodes.ASTORE ? null : earlier(store);
    if (copy != null
        && copy.getOpcode() == Opcodes.DUP
        && earlier(copy) instanceof FieldInsnNode field) {
      boolean own = field.getOpcode() == Opcodes.GETSTATIC || made.contains(nameOf(field));
      return (own ? MonitorHint.OWN_FIELD : MonitorHint.FIELD).with(nameOf(field));
    }
    return MonitorHint.PLACE.with(place(method, line));
  }

  private static String nameOf(FieldInsnNode field) {
    return field.owner.replace('/', '.') + "." + field.name;
  }

  private String place(MethodNode method, int line) {
    return Place.of(
            owner.name.replace('/', '.'), method.name + "#" + places++, owner.sourceFile, line)
        .packed();
  }

  private static @Nullable AbstractInsnNode earlier(AbstractInsnNode instruction) {
    AbstractInsnNode each = instruction.getPrevious();
    while (each != null && each.getOpcode() < 0 && !(each instanceof FrameNode)) {
      each = each.getPrevious();
    }
    return each;
  }

  private static Set<LabelNode> labelsAfter(AbstractInsnNode instruction) {
    Set<LabelNode> labels = new HashSet<>();
    for (AbstractInsnNode each = instruction.getNext();
        each != null && each.getOpcode() <= Opcodes.NOP;
        each = each.getNext()) {
      if (each instanceof LabelNode label) {
        labels.add(label);
      }
    }
    return labels;
  }
}
