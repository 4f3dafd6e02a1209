package dev.lockstep.audit.internal.mutate;

import static java.util.stream.Collectors.toSet;

import dev.lockstep.audit.internal.Scenarios;
import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.internal.classes.ClassFiles;
import dev.lockstep.explorer.internal.classes.ClassSource;
import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.internal.Definition;
import dev.lockstep.refinement.internal.primitive.CodeUse;
import dev.lockstep.runner.internal.BarrierRun;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;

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
    if (scenarios.isEmpty()) {
      throw new BadInputException(primitive.name() + " has no scenario that could catch a mutant");
    }
    // Without what a scenario generates, which is no code of anybody's.
    Definition plain = new Definition(scenarios.get(0));
    plain.generated.clear();
    Library library =
        Library.of(
            new ClassSource(plain.program()),
            ClassFiles.internalName(BarrierRun.classesOf(primitive).get(0)));
    Set<String> own = classesOf(primitive).filter(library::has).collect(toSet());
    Set<String> claimed = all.stream().flatMap(Targets::classesOf).collect(toSet());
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

  private static Stream<String> classesOf(Primitive primitive) {
    return CodeUse.of(primitive).ordered().stream().map(ClassFiles::internalName);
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
      Library suite = Library.of(new ClassSource(scenario.program()), workload);
      Deque<String> waiting = new ArrayDeque<>(List.of(workload));
      while (!waiting.isEmpty()) {
        String next = waiting.pop();
        if (seen.add(next) && suite.has(next) && !library.has(next)) {
          waiting.addAll(suite.mentionedBy(next));
        }
      }
    }
    // A workload may lie among the code that it calls.
    Set<String> workloads =
        scenarios.stream().map(each -> ClassFiles.internalName(each.workload)).collect(toSet());
    return seen.stream().filter(type -> library.has(type) && !workloads.contains(type));
  }
}
