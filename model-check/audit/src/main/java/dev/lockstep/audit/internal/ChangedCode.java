package dev.lockstep.audit.internal;

import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.Coverage;
import dev.lockstep.explorer.internal.classes.FailurePaths;
import dev.lockstep.explorer.internal.classes.Instruction;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmMethod;
import dev.lockstep.project.internal.Mentions;
import dev.lockstep.project.internal.change.Change;
import dev.lockstep.refinement.internal.Definition;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;

/** The library's bytecode that a change has altered, and how much of it the scenarios have run. */
public final class ChangedCode {
  /** A line of the changed sources. */
  public record Line(String file, int number, String text) {}

  private final Change change;
  private final List<ClassDifference> differences;

  /** By class and method, the instructions that have been run. */
  private final Map<String, BitSet> run = new HashMap<>();

  private final Set<String> used = new HashSet<>();
  private final Mentions mentions = new Mentions();

  ChangedCode(Change change, List<ClassDifference> differences) {
    this.change = change;
    this.differences = differences;
  }

  /** If a whole exploration has not met the change, its graph is the same without it. */
  boolean isMetBy(Classes explored) {
    return differences.stream()
        .anyMatch(
            difference ->
                explored
                    .inUse(difference.name())
                    .filter(
                        type ->
                            difference.reshaped()
                                || changedMethods(difference, type)
                                    .anyMatch(method -> !covered(method).isEmpty()))
                    .isPresent());
  }

  /** Whether a scenario could meet the change at all. */
  boolean isVisibleTo(Definition scenario) {
    return differences.stream().map(ClassDifference::name).anyMatch(mentions.mayRun(scenario));
  }

  /** Records what a check has run, but for some methods that it cannot judge. */
  void add(Classes explored, Set<String> unjudged) {
    for (ClassDifference difference : differences) {
      explored
          .inUse(difference.name())
          .ifPresent(
              type -> {
                used.add(type.name);
                changedMethods(difference, type)
                    .filter(method -> !unjudged.contains(method.toString()))
                    .forEach(method -> runIn(method).or(covered(method)));
              });
    }
  }

  private BitSet runIn(VmMethod method) {
    return run.computeIfAbsent(method.owner.name + "." + method.signature, unused -> new BitSet());
  }

  private static Stream<VmMethod> changedMethods(ClassDifference difference, VmClass type) {
    return Coverage.methodsOf(type)
        .filter(method -> difference.methods().contains(method.signature));
  }

  private static BitSet covered(VmMethod method) {
    Instruction[] code = method.code().instructions;
    return IntStream.range(0, code.length)
        .filter(pc -> (code[pc].covered & Instruction.REACHED) != 0)
        .collect(BitSet::new, BitSet::set, BitSet::or);
  }

  /**
   * Returns the changed lines that no check has run, in whole or in part. {@code all} has no
   * stand-ins.
   */
  List<Line> unreached(Classes all) {
    SortedMap<String, SortedSet<Integer>> missed = new TreeMap<>();
    for (ClassDifference difference : differences) {
      SortedSet<Integer> numbers =
          missed.computeIfAbsent(difference.source(), unused -> new TreeSet<>());
      Set<Integer> edited = change.newLines(difference.source(), false);
      changedMethods(difference, all.named(difference.name()))
          .forEach(method -> numbers.addAll(unreached(method, edited)));
      if (difference.reshaped()
          && !used.contains(difference.name())
          && !hasOnlyConstants(all.named(difference.name()))) {
        numbers.addAll(change.newLines(difference.source(), true));
      }
    }
    List<Line> lines = new ArrayList<>();
    missed.forEach(
        (file, numbers) -> {
          List<String> text = change.after().files().getOrDefault(file, List.of());
          numbers.forEach(
              number ->
                  lines.add(
                      new Line(
                          file,
                          number,
                          number <= text.size() ? text.get(number - 1).strip() : "")));
        });
    return lines;
  }

  /** The compiler copies a constant into the methods that use it, so those speak for it. */
  private static boolean hasOnlyConstants(VmClass type) {
    return type.instanceFields.isEmpty()
        && type.staticFields.stream().allMatch(field -> field.constantValue != null)
        && Coverage.methodsOf(type).allMatch(VmMethod::isStatic);
  }

  /** A method that has only lost lines, or whose constants have changed, has changed as a whole. */
  private Set<Integer> unreached(VmMethod method, Set<Integer> edited) {
    Instruction[] code = method.code().instructions;
    BitSet reached = runIn(method);
    Set<Integer> partlyRun =
        reached.stream().mapToObj(pc -> code[pc].line).collect(Collectors.toSet());
    Set<Integer> missed = new HashSet<>();
    BitSet optional = FailurePaths.ofLookUps(method);
    optional.or(FailurePaths.ofAssertionFlag(method));
    boolean throwing = false;
    for (int pc = code.length - 1; pc >= 0; pc--) {
      // The rest of an assert, or the copy of a finally block, does not count against its line.
      throwing = !reached.get(pc) && (throwing || code[pc].opcode == Opcodes.ATHROW);
      if (!reached.get(pc)
          && !optional.get(pc)
          && !(throwing && partlyRun.contains(code[pc].line))) {
        missed.add(code[pc].line);
      }
    }
    if (Stream.of(code).anyMatch(instruction -> edited.contains(instruction.line))) {
      missed.retainAll(edited);
    }
    return missed;
  }
}
