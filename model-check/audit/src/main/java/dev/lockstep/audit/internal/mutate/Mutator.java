package dev.lockstep.audit.internal.mutate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** Lists the mutants of a class, and makes the class file of each. */
public record Mutator(Library library) {
  /** Returns them in the order of the class file. */
  public List<Mutant> mutantsOf(String type) {
    ClassNode node = library.read(type);
    List<Mutant> mutants = new ArrayList<>();
    node.methods.stream()
        .filter(method -> !isCompilers(node, method))
        .forEach(method -> add(node, method, mutants));
    return numbered(mutants);
  }

  private static boolean isCompilers(ClassNode type, MethodNode method) {
    return (type.access & Opcodes.ACC_SYNTHETIC) != 0
        || ((method.access & Opcodes.ACC_SYNTHETIC) != 0 && !method.name.startsWith("lambda$"))
        || ((type.access & Opcodes.ACC_ENUM) != 0
            && List.of("<clinit>", "values", "valueOf").contains(method.name));
  }

  private void add(ClassNode type, MethodNode method, List<Mutant> mutants) {
    Member site = new Member(type.name, method.name + method.desc);
    String file = Objects.requireNonNullElse(type.sourceFile, Member.simpleName(type.name));
    Faults faults = new Faults(library, method);
    int line = 0;
    int index = 0;
    for (AbstractInsnNode node : method.instructions) {
      if (node instanceof LineNumberNode number) {
        line = number.line;
      } else if (node.getOpcode() >= 0) {
        List<Faults.Fault> all = faults.of(node);
        for (int variant = 0; variant < all.size(); variant++) {
          Faults.Fault fault = all.get(variant);
          mutants.add(
              new Mutant(site, index, variant, file, line, fault.operator(), fault.words()));
        }
        index++;
      }
    }
  }

  /**
   * Tells apart those of one name. The number of them is part of the name, so an edit that adds or
   * removes one cannot hand a recorded name to another.
   */
  private static List<Mutant> numbered(List<Mutant> mutants) {
    List<String> names = mutants.stream().map(Mutant::name).toList();
    List<Mutant> numbered = new ArrayList<>();
    for (Mutant each : mutants) {
      int count = Collections.frequency(names, each.name());
      int place = Collections.frequency(names.subList(0, numbered.size() + 1), each.name());
      numbered.add(
          new Mutant(
              each.site(),
              each.index(),
              each.variant(),
              each.file(),
              each.line(),
              each.operator(),
              each.change() + (count == 1 ? "" : " (" + place + " of " + count + ")")));
    }
    return numbered;
  }

  public byte[] classFileOf(Mutant mutant) {
    ClassNode type = library.read(mutant.site().type());
    MethodNode method =
        type.methods.stream()
            .filter(each -> mutant.site().signature().equals(each.name + each.desc))
            .findFirst()
            .orElseThrow();
    AbstractInsnNode old =
        Stream.of(method.instructions.toArray())
            .filter(node -> node.getOpcode() >= 0)
            .toList()
            .get(mutant.index());
    InsnList instead = new InsnList();
    new Faults(library, method).of(old).get(mutant.variant()).instead().forEach(instead::add);
    method.instructions.insert(old, instead);
    method.instructions.remove(old);
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    return writer.toByteArray();
  }
}
