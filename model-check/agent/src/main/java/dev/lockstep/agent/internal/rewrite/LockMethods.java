package dev.lockstep.agent.internal.rewrite;

import static dev.lockstep.agent.internal.rewrite.Bracket.code;
import static dev.lockstep.agent.internal.rewrite.Bracket.op;
import static dev.lockstep.agent.internal.rewrite.Bracket.self;

import dev.lockstep.agent.internal.watch.LockTypes;
import dev.lockstep.locks.internal.lockdep.Attempt;
import dev.lockstep.locks.internal.lockdep.Mode;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Adds the hooks to the methods of a lock's own class, so that no way to call them is missed. */
final class LockMethods {
  private static final String TIME = "(JLjava/util/concurrent/TimeUnit;)";
  private static final String CONTEXT = "(Ldev/lockstep/locks/WwContext;)";

  private final ClassNode owner;
  private final MethodNode method;

  private LockMethods(ClassNode owner, MethodNode method) {
    this.owner = owner;
    this.method = method;
  }

  static void rewrite(ClassNode type) {
    boolean isMade = LockTypes.isMadeByPrograms(type.name.replace('/', '.'));
    for (MethodNode method : type.methods) {
      if (method.name.equals("<init>") && isMade) {
        Bracket.beforeReturns(method, () -> code(self(), Bridge.call("lockMade")));
      } else if (method.instructions.size() > 0
          && (method.access & (Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE)) == 0) {
        new LockMethods(type, method).rewrite();
      }
    }
  }

  private void rewrite() {
    String called = method.name + method.desc.substring(0, method.desc.indexOf(')') + 1);
    if (owner.name.endsWith("/StampedLock")) {
      rewriteStamped(called);
    } else if (owner.name.endsWith("/Srcu")) {
      rewriteSrcu(called);
    } else {
      rewritePlain(called);
    }
  }

  private void rewritePlain(String called) {
    switch (called) {
      // An optimistic spin queue's lock() returns false if it has given up.
      case "lock()", "lockInterruptibly()" ->
          acquires(method.desc.endsWith("V") ? Attempt.WAITS : Attempt.TIMED, null);
      case "tryLock()" -> acquires(Attempt.TRIES, null);
      case "tryLock" + TIME -> acquires(Attempt.TIMED, null);
      case "lock" + CONTEXT,
          "lockInterruptibly" + CONTEXT,
          "lockSlow" + CONTEXT,
          "lockSlowInterruptibly" + CONTEXT ->
          acquiresInContext(Attempt.WAITS);
      case "tryLock" + CONTEXT -> acquiresInContext(Attempt.TRIES);
      case "unlock()", "unlockNonAtomically()" ->
          method.instructions.insert(code(self(), Bridge.call("unlocking")));
      case "downgrade()" ->
          Bracket.beforeReturns(method, () -> code(self(), Bridge.call("downgraded")));
      case "readBegin()" -> awaitsHolders(Mode.RECURSIVE_READ);
      case "await()",
          "await" + TIME,
          "awaitNanos(J)",
          "awaitUninterruptibly()",
          "awaitUntil(Ljava/util/Date;)" ->
          awaitsSignal();
      default -> {}
    }
  }

  private void rewriteStamped(String called) {
    Mode mode = called.toLowerCase(Locale.ROOT).contains("write") ? Mode.WRITE : Mode.READ;
    switch (called) {
      case "writeLock()", "writeLockInterruptibly()", "readLock()", "readLockInterruptibly()" ->
          acquires(Attempt.WAITS, mode);
      case "tryWriteLock()", "tryReadLock()" -> acquires(Attempt.TRIES, mode);
      case "tryWriteLock" + TIME, "tryReadLock" + TIME -> acquires(Attempt.TIMED, mode);
      case "unlockWrite(J)", "unlockRead(J)", "unstampedUnlockWrite()", "unstampedUnlockRead()" ->
          Bracket.beforeReturns(method, () -> releasing(mode));
      case "tryUnlockWrite()", "tryUnlockRead()" ->
          Bracket.beforeReturns(
              method, () -> code(op(Opcodes.DUP), self(), number(mode), Bridge.call("releasedIf")));
      case "tryConvertToWriteLock(J)", "tryConvertToReadLock(J)", "tryConvertToOptimisticRead(J)" ->
          Bracket.beforeReturns(
              method,
              () ->
                  code(
                      op(Opcodes.DUP2),
                      self(),
                      new VarInsnNode(Opcodes.LLOAD, 1),
                      Bridge.call("converted")));
      default -> {}
    }
  }

  private void rewriteSrcu(String called) {
    switch (called) {
      case "readLock()" -> acquires(Attempt.TRIES, Mode.RECURSIVE_READ);
      case "readUnlock(I)" -> Bracket.beforeReturns(method, () -> releasing(Mode.RECURSIVE_READ));
      case "synchronize()", "barrier()" -> awaitsHolders(Mode.WRITE);
      default -> {}
    }
  }

  /** With no mode, it is that of the side that is called. */
  private void acquires(Attempt attempt, @Nullable Mode mode) {
    bracket(code(self(), number(attempt), number(mode), Bridge.call("acquiring")));
  }

  private void acquiresInContext(Attempt attempt) {
    bracket(
        code(
            self(),
            number(attempt),
            new VarInsnNode(Opcodes.ALOAD, 1),
            Bridge.call("acquiringIn")));
  }

  private void bracket(InsnList opening) {
    Bracket bracket = new Bracket(owner, method);
    opening.add(bracket.store());
    bracket.around(
        opening,
        () ->
            switch (Type.getReturnType(method.desc).getSort()) {
              case Type.BOOLEAN -> code(op(Opcodes.DUP), bracket.load(), Bridge.call("acquiredIf"));
              case Type.LONG ->
                  code(op(Opcodes.DUP2), bracket.load(), Bridge.call("acquiredIfStamped"));
              case Type.OBJECT ->
                  code(op(Opcodes.DUP), bracket.load(), Bridge.call("acquiredIfTaken"));
              default -> code(bracket.load(), Bridge.call("acquired"));
            },
        code(op(Opcodes.ICONST_0), bracket.load(), Bridge.call("acquiredIf")));
  }

  private void awaitsSignal() {
    Bracket bracket = new Bracket(owner, method);
    Supplier<InsnList> closing = () -> code(bracket.load(), Bridge.call("acquired"));
    bracket.around(code(self(), Bridge.call("awaiting"), bracket.store()), closing, closing.get());
  }

  private void awaitsHolders(Mode mode) {
    method.instructions.insert(code(self(), number(mode), Bridge.call("awaitingHolders")));
  }

  private static InsnList releasing(Mode mode) {
    return code(self(), number(mode), Bridge.call("releasing"));
  }

  @SuppressWarnings("EnumOrdinal") // Only the JDK's types can cross the bridge.
  private static AbstractInsnNode number(@Nullable Enum<?> constant) {
    return op(constant == null ? Opcodes.ICONST_M1 : Opcodes.ICONST_0 + constant.ordinal());
  }
}
