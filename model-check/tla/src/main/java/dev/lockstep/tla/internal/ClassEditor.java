package dev.lockstep.tla.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Makes one of TLC's classes call hooks: public static methods in the package {@code tlc}, named as
 * in {@code "Lookups.value"}. A method of TLC's is named by a pattern for the start of its name and
 * descriptor. No edit adds a branch, so the stack map frames stay right. An edit that finds nothing
 * to change is an error, so that no mend can get lost with another version of TLC.
 */
final class ClassEditor {
  private final ClassNode edited = new ClassNode();

  ClassEditor(byte[] original) {
    new ClassReader(original).accept(edited, 0);
  }

  byte[] bytes() {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    edited.accept(writer);
    return writer.toByteArray();
  }

  void addField(String name) {
    edited.fields.add(
        new FieldNode(
            Opcodes.ACC_PRIVATE | Opcodes.ACC_TRANSIENT, name, "Ljava/lang/Object;", null, null));
  }

  void makeWritable(String field) {
    some(edited.fields.stream().filter(each -> each.name.equals(field)))
        .forEach(found -> found.access &= ~Opcodes.ACC_FINAL);
  }

  void makeConcrete() {
    edited.access &= ~Opcodes.ACC_ABSTRACT;
  }

  /** For a class whose objects each stay with one thread. */
  void dropLocks() {
    some(edited.methods.stream().filter(each -> (each.access & Opcodes.ACC_SYNCHRONIZED) != 0))
        .forEach(method -> method.access &= ~Opcodes.ACC_SYNCHRONIZED);
  }

  /** Keeps the method as it is now, with {@code plain$} before its name. */
  void keep(String method) {
    for (MethodNode found : methods(method)) {
      MethodNode copy = new MethodNode(found.access, "plain$" + found.name, found.desc, null, null);
      found.accept(copy);
      edited.methods.add(copy);
    }
  }

  /** The hook does the method's work. It gets the receiver and the arguments. */
  void replace(String method, String hook) {
    for (MethodNode found : methods(method)) {
      found.instructions = withParameters(hook(hook), 0);
      found.instructions.add(new InsnNode(returnOf(found)));
      found.tryCatchBlocks.clear();
      found.localVariables = null;
    }
  }

  /** The hook runs first, and gets the receiver. */
  void before(String method, String hook) {
    methods(method).forEach(found -> found.instructions.insert(withParameters(hook(hook), 0)));
  }

  /**
   * The hook runs last. It gets the result, if there is one, then as many of the receiver and the
   * arguments as it declares, and returns the new result.
   */
  void after(String method, String hook) {
    for (MethodNode found : methods(method)) {
      int opcode = returnOf(found);
      for (AbstractInsnNode exit : instructions(List.of(found), at -> at.getOpcode() == opcode)) {
        found.instructions.insertBefore(
            exit, withParameters(hook(hook), opcode == Opcodes.RETURN ? 0 : 1));
      }
    }
  }

  /** The method works on what the hook makes of its first argument. */
  void mapArgument(String method, String hook) {
    for (MethodNode found : methods(method)) {
      InsnList code = withSlots(hook(hook), 1);
      code.add(new VarInsnNode(Opcodes.ASTORE, 1));
      found.instructions.insert(code);
    }
  }

  /** The hook is called in place of {@code callee}, with these local variables added. */
  void redirect(String method, String callee, String hook, int... slots) {
    substitute(method, calls(callee), () -> withSlots(hook(hook), slots));
  }

  /** The method works on what the hook makes of the results of {@code callee}. */
  void mapResult(String method, String callee, String hook) {
    List<MethodNode> found = methods(method);
    for (AbstractInsnNode call : instructions(found, calls(callee))) {
      holder(found, call).insert(call, hook(hook));
    }
  }

  /** The hook answers in place of {@code instanceof type}, and gets these local variables too. */
  void redirectTest(String method, String type, String hook, int... slots) {
    substitute(
        method,
        at -> at.getOpcode() == Opcodes.INSTANCEOF && ((TypeInsnNode) at).desc.endsWith(type),
        () -> withSlots(hook(hook), slots));
  }

  private void substitute(
      String method, Predicate<AbstractInsnNode> wanted, Supplier<InsnList> code) {
    List<MethodNode> found = methods(method);
    for (AbstractInsnNode old : instructions(found, wanted)) {
      InsnList holder = holder(found, old);
      holder.insert(old, code.get());
      holder.remove(old);
    }
  }

  private static InsnList holder(List<MethodNode> methods, AbstractInsnNode instruction) {
    return methods.stream()
        .map(method -> method.instructions)
        .filter(code -> code.contains(instruction))
        .findFirst()
        .orElseThrow();
  }

  private static Predicate<AbstractInsnNode> calls(String callee) {
    return at -> at instanceof MethodInsnNode call && matches(callee, call.name, call.desc);
  }

  private List<MethodNode> methods(String pattern) {
    return some(edited.methods.stream().filter(each -> matches(pattern, each.name, each.desc)));
  }

  private static boolean matches(String pattern, String name, String descriptor) {
    return (name + " " + descriptor).matches("(" + pattern + ")(?!\\w).*");
  }

  private List<AbstractInsnNode> instructions(
      List<MethodNode> methods, Predicate<AbstractInsnNode> wanted) {
    return some(
        methods.stream().flatMap(each -> Stream.of(each.instructions.toArray())).filter(wanted));
  }

  private <T> List<T> some(Stream<T> found) {
    List<T> all = found.toList();
    if (all.isEmpty()) {
      throw new LinkageError(
          edited.name + " is not from the version of TLC that Lockstep was built with");
    }
    return all;
  }

  private static int returnOf(MethodNode method) {
    return Type.getReturnType(method.desc).getOpcode(Opcodes.IRETURN);
  }

  /** Calls the hook. Its first {@code given} arguments are on the stack already. */
  private static InsnList withParameters(MethodInsnNode hook, int given) {
    int[] slots = new int[Type.getArgumentCount(hook.desc) - given];
    Arrays.setAll(slots, slot -> slot);
    return withSlots(hook, slots);
  }

  /** Calls the hook with these local variables as its last arguments. */
  private static InsnList withSlots(MethodInsnNode hook, int... slots) {
    Type[] types = Type.getArgumentTypes(hook.desc);
    InsnList code = new InsnList();
    for (int i = 0; i < slots.length; i++) {
      Type type = types[types.length - slots.length + i];
      code.add(new VarInsnNode(type.getOpcode(Opcodes.ILOAD), slots[i]));
    }
    code.add(hook);
    return code;
  }

  /** Reads the hook's class file, since loading it would load TLC's classes too. */
  private MethodInsnNode hook(String name) {
    String[] parts = name.split("\\.", -1);
    ClassNode owner = new ClassNode();
    new ClassReader(IsolatingLoader.classFile(IsolatingLoader.BRIDGE + parts[0]))
        .accept(owner, ClassReader.SKIP_CODE);
    MethodNode hook = some(owner.methods.stream().filter(it -> it.name.equals(parts[1]))).get(0);
    return new MethodInsnNode(Opcodes.INVOKESTATIC, owner.name, hook.name, hook.desc);
  }
}
