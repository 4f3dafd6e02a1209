package dev.lockstep.audit.internal.mutate;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Finds the methods of a library that a call can lead to, by reading its code. */
final class CallGraph {
  private static final String INITIALISER = "<clinit>()V";

  private final Library library;
  private final Map<String, ClassNode> classes = new HashMap<>();

  CallGraph(Library library) {
    this.library = library;
  }

  /** Returns what code outside its package can call of a class. */
  Stream<Member> entriesOf(String type) {
    return methods(type, method -> (method.access & Opcodes.ACC_PUBLIC) != 0);
  }

  /** Returns the methods that {@code entries} lead to, by way of classes that are {@code open}. */
  Set<Member> from(Collection<Member> entries, Predicate<String> open) {
    Set<Member> reached = new HashSet<>();
    Deque<Member> waiting = new ArrayDeque<>(entries);
    while (!waiting.isEmpty()) {
      Member next = waiting.pop();
      if (open.test(next.type()) && library.has(next.type()) && reached.add(next)) {
        successors(next).forEach(waiting::add);
      }
    }
    return reached;
  }

  /**
   * Whether a mutant lies in one of these methods. Of a static initialiser, only the parts count
   * that fill a field which they read: a shared class has fields for each of its users.
   */
  boolean isAmong(Mutant mutant, Set<Member> methods) {
    if (!methods.contains(mutant.site()) || !mutant.site().signature().equals(INITIALISER)) {
      return methods.contains(mutant.site());
    }
    return accesses(code(mutant.site()).skip(mutant.index()), Opcodes.PUTSTATIC)
        .findFirst()
        .map(
            field ->
                accesses(methods.stream().flatMap(this::code), Opcodes.GETSTATIC)
                    .anyMatch(field::equals))
        .orElse(true);
  }

  private static Stream<String> accesses(Stream<AbstractInsnNode> code, int opcode) {
    return code.filter(instruction -> instruction.getOpcode() == opcode)
        .map(FieldInsnNode.class::cast)
        .map(field -> field.owner + "." + field.name);
  }

  /** It is empty for a method that is abstract or inherited. */
  private Stream<AbstractInsnNode> code(Member member) {
    return classNamed(member.type()).methods.stream()
        .filter(method -> member.signature().equals(method.name + method.desc))
        .flatMap(method -> Stream.of(method.instructions.toArray()))
        .filter(instruction -> instruction.getOpcode() >= 0);
  }

  private Stream<Member> successors(Member member) {
    ClassNode type = classNamed(member.type());
    Stream<Member> callees =
        code(member).findAny().isPresent()
            ? code(member).flatMap(CallGraph::usedBy)
            : supertypes(type).map(each -> new Member(each, member.signature()));
    // Once an object is made, its methods may be called through a supertype.
    boolean overrides =
        member.signature().startsWith("<init>")
            && supertypes(type).anyMatch(each -> !each.equals("java/lang/Object"));
    Stream<Member> virtual =
        methods(
            type.name,
            method ->
                overrides && (method.access & (Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE)) == 0);
    return Stream.of(callees, virtual, Stream.of(new Member(type.name, INITIALISER)))
        .flatMap(each -> each);
  }

  private static Stream<String> supertypes(ClassNode type) {
    return Stream.concat(Stream.of(type.superName), type.interfaces.stream());
  }

  private static Stream<Member> usedBy(AbstractInsnNode instruction) {
    if (instruction instanceof MethodInsnNode call) {
      return Stream.of(new Member(call.owner, call.name + call.desc));
    }
    if (instruction instanceof InvokeDynamicInsnNode site) {
      return Stream.of(site.bsmArgs)
          .filter(Handle.class::isInstance)
          .map(Handle.class::cast)
          .filter(handle -> handle.getTag() >= Opcodes.H_INVOKEVIRTUAL)
          .map(handle -> new Member(handle.getOwner(), handle.getName() + handle.getDesc()));
    }
    return instruction instanceof FieldInsnNode field && field.getOpcode() <= Opcodes.PUTSTATIC
        ? Stream.of(new Member(field.owner, INITIALISER))
        : Stream.empty();
  }

  private Stream<Member> methods(String type, Predicate<MethodNode> wanted) {
    return classNamed(type).methods.stream()
        .filter(wanted)
        .map(method -> new Member(type, method.name + method.desc));
  }

  private ClassNode classNamed(String type) {
    return classes.computeIfAbsent(type, library::read);
  }
}
