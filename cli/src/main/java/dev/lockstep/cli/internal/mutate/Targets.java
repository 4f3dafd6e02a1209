package dev.lockstep.cli.internal.mutate;

import static java.util.stream.Collectors.toSet;

import dev.lockstep.cli.internal.audit.Scenarios;
import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.internal.classes.ClassFiles;
import dev.lockstep.refinement.internal.Definition;
import dev.lockstep.refinement.Primitive;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;
import org.objectweb.asm.Type;

/**
 * Decides which code is a primitive's to mutate: all that its public classes can call, but for the
 * classes of another primitive, and for those that a model replaces in every scenario.
 */
public final class Targets {
  private Targets() {}

  /** {@code all} has every primitive that there is. */
  public static Target of(
      Primitive primitive, List<Primitive> all, ToIntBiFunction<Primitive, MemoryModel> tasks) {
    List<Definition> scenarios = Scenarios.of(primitive, tasks);
    Library library = Library.of(classesOf(primitive).findFirst().orElseThrow());
    Set<String> own = classesOf(primitive).map(Type::getInternalName).collect(toSet());
    Set<String> claimed =
        all.stream().flatMap(Targets::classesOf).map(Type::getInternalName).collect(toSet());
    Predicate<String> open = type -> own.contains(type) || !claimed.contains(type);

    List<String> wrappers =
        Stream.concat(own.stream(), namedByWorkloads(scenarios, library))
            .filter(open.and(type -> !type.contains("/internal/")))
            .toList();
    CallGraph graph = new CallGraph(library);
    List<Member> entries =
        (wrappers.isEmpty() ? own : wrappers).stream().flatMap(graph::entriesOf).toList();
    Set<Member> direct = new HashSet<>();
    for (Set<String> replaced : replacements(scenarios)) {
      direct.addAll(graph.from(entries, open.and(Predicate.not(replaced::contains))));
    }
    Set<Member> used = graph.from(entries, open);
    // A model may call back into the primitive's own code.
    Predicate<Mutant> canRun =
        mutant -> graph.isAmong(mutant, direct) || own.contains(mutant.site().type());

    Mutator mutator = new Mutator(library);
    List<Mutant> mutants =
        used.stream()
            .map(Member::type)
            .distinct()
            .flatMap(type -> mutator.mutantsOf(type).stream())
            .filter(mutant -> graph.isAmong(mutant, used))
            .sorted(Mutant.BY_LINE)
            .toList();
    return new Target(
        primitive.name(),
        mutator,
        mutants.stream().filter(canRun).toList(),
        scenarios,
        mutants.stream().filter(canRun.negate()).map(Mutant::file).distinct().toList());
  }

  private static Stream<Class<?>> classesOf(Primitive primitive) {
    return Stream.concat(
        primitive.algorithmClasses().stream(), primitive.orderedClasses().stream());
  }

  /**
   * Returns the classes that each scenario replaces. One that replaces none, where others have to,
   * runs only a small part of the code, and so says nothing of what the rest can call.
   */
  private static Set<Set<String>> replacements(List<Definition> scenarios) {
    Set<Set<String>> sets =
        scenarios.stream()
            .map(
                each ->
                    each.standIns.keySet().stream().map(ClassFiles::internalName).collect(toSet()))
            .filter(replaced -> !replaced.isEmpty())
            .collect(toSet());
    return sets.isEmpty() ? Set.of(Set.of()) : sets;
  }

  /** Finds such classes as {@code ThreadPriority}, which a caller uses beside the lock. */
  private static Stream<String> namedByWorkloads(List<Definition> scenarios, Library library) {
    Set<String> seen = new HashSet<>();
    for (Definition scenario : scenarios) {
      String workload = ClassFiles.internalName(scenario.workload);
      Library suite = Library.of(scenario.program().loader(), workload);
      Deque<String> waiting = new ArrayDeque<>(List.of(workload));
      while (!waiting.isEmpty()) {
        String next = waiting.pop();
        if (seen.add(next) && suite.has(next) && !library.has(next)) {
          waiting.addAll(suite.mentionedBy(next));
        }
      }
    }
    return seen.stream().filter(library::has);
  }
}
