package dev.lockstep.audit.internal.mutate;

import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.Instruction;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.internal.BytecodeCheck;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Definition;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Reach;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One scenario with no fault. A glance at its first states is taken at once. The whole check waits
 * until a mutant needs it, so a sample that small scenarios catch never pays for the large ones.
 */
final class Baseline {
  /** The states of a glance. */
  static final int GLANCE = 16_000;

  /** What a search has found, and the mutants whose instruction it has run. */
  private record Run(List<Finding> findings, Set<Mutant> reached, Duration time) {
    boolean holds() {
      return Outcome.of(findings) == Outcome.HOLDS;
    }

    long states() {
      return findings.stream().mapToLong(Finding::states).max().orElseThrow();
    }
  }

  final Definition scenario;

  private final List<Mutant> mutants;
  private final Control control;
  private final Consumer<List<Finding>> checked;
  private final Run glance;
  private @Nullable Run whole;

  /** {@code checked} gets the findings of the whole check, if that is ever made. */
  Baseline(
      Definition scenario, List<Mutant> mutants, Control control, Consumer<List<Finding>> checked) {
    this.scenario = scenario;
    this.mutants = mutants;
    this.control = control;
    this.checked = checked;
    glance = search(scenario.withoutSpecs(GLANCE));
    if (Outcome.of(glance.findings()) == Outcome.VIOLATED) {
      whole();
    }
  }

  /** Returns a number that orders scenarios by size, roughly. */
  long size() {
    return Math.min(GLANCE, glance.states());
  }

  boolean reachesAtAGlance(Mutant mutant) {
    return glance.reached().contains(mutant);
  }

  /** If not, the scenario has the same states with the fault as without it. */
  boolean mayReach(Mutant mutant) {
    if (scenario.standIns.containsKey(mutant.site().type().replace('/', '.'))) {
      return false;
    }
    return reachesAtAGlance(mutant)
        || (!glance.holds() && (!holds() || whole().reached().contains(mutant)));
  }

  boolean holds() {
    return whole().holds();
  }

  long states() {
    return whole().states();
  }

  Duration timeOfGlance() {
    return glance.time();
  }

  Duration time() {
    return whole().time();
  }

  private Run whole() {
    if (whole == null) {
      whole = search(scenario);
      checked.accept(whole.findings());
    }
    return whole;
  }

  private Run search(Definition definition) {
    long start = System.nanoTime();
    List<Classes> loaded = new ArrayList<>();
    List<Finding> findings =
        BytecodeCheck.run(definition, control, new Reach(List.of()), loaded::add);
    return new Run(
        findings,
        mutants.stream()
            .filter(mutant -> loaded.stream().anyMatch(classes -> hasRun(classes, mutant)))
            .collect(Collectors.toSet()),
        Duration.ofNanos(System.nanoTime() - start));
  }

  private static boolean hasRun(Classes classes, Mutant mutant) {
    return classes.inUse(mutant.site().type()).stream()
        .flatMap(type -> type.declaredMethods().stream())
        .filter(method -> method.signature.equals(mutant.site().signature()))
        .map(method -> method.code().instructions[mutant.index()])
        .anyMatch(instruction -> (instruction.covered & Instruction.REACHED) != 0);
  }
}
