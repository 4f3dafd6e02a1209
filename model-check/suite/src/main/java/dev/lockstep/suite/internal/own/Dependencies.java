package dev.lockstep.suite.internal.own;

import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.UserCode;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.jdk.ReentrantLockModel;
import dev.lockstep.locks.OptimisticSpinQueue;
import dev.lockstep.locks.QSpinLock;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.suite.internal.SleepingLocks;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** What a user's class leads to, as far as its code says. Nothing is run. */
final class Dependencies {
  private static final String INNER_LOCK = Type.getInternalName(ReentrantLock.class);

  private final Classes classes;
  private final Set<String> seen = new LinkedHashSet<>();
  private final Set<String> library = new HashSet<>();
  private boolean outgrowsModel;

  Dependencies(Classes classes, VmClass start) {
    this.classes = classes;
    outgrowsModel = start.isSubtypeOf(classes.named(INNER_LOCK));
    visit(start.name);
  }

  /** Adds what another class leads to. */
  Dependencies and(VmClass other) {
    visit(other.name);
    return this;
  }

  /** Returns the internal names of the classes of Lockstep's library that it uses itself. */
  Set<String> library() {
    return library;
  }

  /** Takes the library's classes that the user's code names. Any other spinlock is an inner one. */
  static Scenario withInnerLockModels(Scenario scenario, Set<String> named) {
    return named.contains(Type.getInternalName(QSpinLock.class))
            || named.contains(Type.getInternalName(OptimisticSpinQueue.class))
        ? scenario
        : SleepingLocks.withInnerModels(scenario);
  }

  /** Returns the binary names of the user's own classes among them, the first one first. */
  List<String> own() {
    return seen.stream()
        .filter(name -> UserCode.isUsers(name) && find(name).isPresent())
        .map(name -> name.replace('/', '.'))
        .toList();
  }

  /** Whether {@link ReentrantLockModel} has all that it asks of a ReentrantLock. */
  boolean fitsModel() {
    return !outgrowsModel;
  }

  private void visit(String start) {
    Deque<String> pending = new ArrayDeque<>(List.of(start));
    while (!pending.isEmpty()) {
      String name = pending.remove();
      if (name.startsWith("dev/lockstep/locks/")) {
        library.add(name);
      } else if (!name.startsWith("java/") && !name.startsWith("[") && seen.add(name)) {
        find(name).ifPresent(type -> follow(requireNonNull(type.node), pending));
      }
    }
  }

  /** A class that is missing matters only if a run comes to it. */
  private Optional<VmClass> find(String name) {
    try {
      return Optional.of(classes.named(name));
    } catch (RefusedException e) {
      return Optional.empty();
    }
  }

  private void follow(ClassNode type, Deque<String> pending) {
    pending.add(type.superName);
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode each : method.instructions) {
        if (each instanceof MethodInsnNode call) {
          pending.add(call.owner);
          outgrowsModel |= isMissingFromModel(call);
        } else if (each instanceof FieldInsnNode field) {
          pending.add(field.owner);
        } else if (each instanceof InvokeDynamicInsnNode site
            && site.bsmArgs.length > 1
            && site.bsmArgs[1] instanceof Handle target) {
          pending.add(target.getOwner());
        }
      }
    }
  }

  private boolean isMissingFromModel(MethodInsnNode call) {
    VmClass real = classes.named(INNER_LOCK);
    String signature = call.name + call.desc;
    return real.declaredMethod(signature) != null
        && find(call.owner).filter(owner -> owner.isSubtypeOf(real)).isPresent()
        && Stream.of(ReentrantLockModel.class.getMethods())
            .noneMatch(
                method ->
                    method.getName().equals(call.name)
                        && method.getDeclaringClass() != Object.class)
        && !call.name.equals("<init>");
  }
}
