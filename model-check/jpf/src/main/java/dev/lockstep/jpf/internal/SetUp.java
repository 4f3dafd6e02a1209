package dev.lockstep.jpf.internal;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.LimitException;
import dev.lockstep.explorer.internal.classes.UserCode;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.vm.Heap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.objectweb.asm.Handle;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Brings JPF to where the tasks start. The classes that they might use are initialised ahead of
 * them, so that no state differs from another only in that.
 */
final class SetUp {
  private final World world;
  private final Set<VmClass> reached = new LinkedHashSet<>();
  private final Set<String> literals = new TreeSet<>();

  private int nextAddress = 1;

  private SetUp(World world) {
    this.world = world;
  }

  /** Returns the references of the objects and the statics that tasks can reach. */
  static IntList run(World world) {
    SetUp setUp = new SetUp(world);
    setUp.perform(Step.first(world, -1));
    setUp.reach(world.objects.layout(world.workload).type());
    List.copyOf(setUp.reached).forEach(setUp::initialise);
    Frame main = new Frame(world, world.vm.thread(-1));
    setUp.literals.forEach(main::intern);
    for (int task = 0; task < world.tasks; task++) {
      setUp.perform(Step.first(world, task));
    }
    // Restoring a state takes JPF longer for each object, be it garbage or not.
    world.api.gc(world.vm.heap);
    return setUp.pin();
  }

  private void perform(Step step) {
    world.run(step);
    world.vm.commit();
    if (step.blocked) {
      throw new RefusedException("set-up blocks");
    }
  }

  /** Follows what the program's own code names. The JDK's classes would lead to all of the JDK. */
  private void reach(VmClass type) {
    if (type.node == null
        || GuestClasses.isJpfs(type.name)
        || type.is(VmClass.Trait.OPAQUE)
        || !reached.add(type)) {
      return;
    }
    Optional.ofNullable(type.parent).ifPresent(this::reach);
    if (GuestClasses.isJdk(type.name)
        && !type.name.startsWith("java/util/concurrent/locks/")
        && !type.name.equals("java/lang/Thread")) {
      return;
    }
    // Lockstep names the user's classes only in code that it generates, which has no source file.
    // Any other foreign class that it names is a library of the checker, which no task runs.
    boolean mayNameUsers = UserCode.isUsers(type.name) || type.node.sourceFile == null;
    for (MethodNode method : type.node.methods) {
      for (AbstractInsnNode node : method.instructions) {
        if (node instanceof LdcInsnNode constant && constant.cst instanceof String text) {
          literals.add(text);
        }
        classNamedBy(node)
            .filter(name -> mayNameUsers || !UserCode.isUsers(name))
            .flatMap(this::load)
            .ifPresent(this::reach);
      }
    }
  }

  private static Optional<String> classNamedBy(AbstractInsnNode node) {
    return Optional.ofNullable(
        node instanceof FieldInsnNode field
            ? field.owner
            : node instanceof MethodInsnNode call
                ? call.owner
                : node instanceof InvokeDynamicInsnNode call
                        && call.bsmArgs.length == 3
                        && call.bsmArgs[1] instanceof Handle target
                    ? target.getOwner()
                    : null);
  }

  private Optional<VmClass> load(String name) {
    try {
      return Optional.of(world.classes.named(name));
    } catch (RefusedException missing) {
      // It is refused again if a task gets there.
      return Optional.empty();
    }
  }

  /** An initialiser that fails, or shares data with other code, is undone. */
  private void initialise(VmClass type) {
    Object before = world.vm.save();
    Step step = Step.first(world, -1);
    step.initialising = type;
    step.accesses.older = world.objects.all();
    step.accesses.older.addAll(initialisedStatics());
    try {
      perform(step);
    } catch (RefusedException e) {
      world.uninitialised.put(type, String.valueOf(e.getMessage()));
      world.vm.restore(before);
    }
  }

  private IntList initialisedStatics() {
    return IntArrayList.toList(
        reached.stream()
            .filter(type -> world.api.isInitialized(world.objects.classInfo(type)))
            .mapToInt(GuestObjects::statics));
  }

  private IntList pin() {
    GuestObjects objects = world.objects;
    IntList roots = initialisedStatics();
    roots.add(world.workload);
    roots.addAll(IntList.of(world.threadObjects));
    roots.forEach((int root) -> pin(root, objects.size(root)));
    IntList met = world.pinned.objects;
    for (int i = 0; i < met.size(); i++) {
      int object = met.getInt(i);
      Layout layout = objects.layout(object);
      for (int slot = 1;
          slot < objects.size(object) && !layout.name.equals("java.lang.Class");
          slot++) {
        int target = layout.isReference(slot) ? (int) objects.read(object, slot) : 0;
        if (target != 0) {
          pin(target, objects.size(target));
        }
      }
    }
    IntList reachable = new IntArrayList(met);
    // The rest is JPF's own, or constants, which tasks can hold but not change.
    objects.all().intStream().sorted().forEach(object -> pin(object, 1));
    return reachable;
  }

  private void pin(int object, int size) {
    if (!world.pinned.has(object)) {
      world.pinned.put(object, nextAddress);
      nextAddress += size;
    }
    if (nextAddress > Heap.DYNAMIC) {
      throw new LimitException("set-up allocates more than " + Heap.DYNAMIC + " heap cells");
    }
  }
}
