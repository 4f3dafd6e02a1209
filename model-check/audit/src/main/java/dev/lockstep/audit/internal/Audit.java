package dev.lockstep.audit.internal;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.Program;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.project.internal.Build;
import dev.lockstep.proofs.internal.Prover;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.internal.BytecodeCheck;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Definition;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Reach;
import dev.lockstep.refinement.internal.SpecCheck;
import dev.lockstep.refinement.internal.primitive.ModelUse;
import dev.lockstep.report.internal.Reporter;
import dev.lockstep.tla.SpecException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.ToIntBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Checks what a change affects, under both memory models, and stops at the first real violation.
 */
final class Audit {
  /** A changed lock may have no end of states. A scenario with more than these waits until last. */
  private static final int PATIENCE = 3_000_000;

  private final Control control;
  private final Reporter reporter;
  private final Build after;
  private final List<Primitive> primitives;
  private final ChangedCode code;
  private final Impact impact;
  private final List<BooleanSupplier> postponed = new ArrayList<>();

  /** A scenario that cannot be checked must not hide a violation in another. */
  private @Nullable RuntimeException refusal;

  Audit(Prepared change, Control control, Reporter reporter) {
    this.control = control;
    this.reporter = reporter;
    after = change.after;
    primitives = change.primitives;
    code = change.code;
    impact = change.impact;
  }

  /** Returns the changed lines that no scenario reached, or none if the checks ended early. */
  List<ChangedCode.Line> run(ToIntBiFunction<Primitive, MemoryModel> tasks) {
    boolean unbroken =
        primitives.stream()
                .sorted(Comparator.comparing(primitive -> !impact.edits(primitive)))
                .allMatch(primitive -> check(primitive, tasks))
            && postponed.stream().allMatch(BooleanSupplier::getAsBoolean);
    if (unbroken && refusal != null) {
      throw new BadInputException(after.tidy(String.valueOf(refusal.getMessage())));
    }
    return unbroken && control.stopReason().isEmpty()
        ? code.unreached(new Classes(Program.ofLoader(after.loader())))
        : List.of();
  }

  /** This and the other checks return false at a violation that is more than a departure. */
  private boolean check(Primitive primitive, ToIntBiFunction<Primitive, MemoryModel> tasks) {
    reporter.begin(primitive.name());
    int size = tasks.applyAsInt(primitive, MemoryModel.SC);
    List<Definition> scenarios = Scenarios.of(primitive, tasks);
    return guarded(
            () ->
                new Plan(code, control)
                    .run(
                        scenarios,
                        impact.edits(primitive) || impact.editsContract(primitive),
                        scenario -> guarded(() -> check(primitive, scenario, PATIENCE))))
        && (!impact.editsSpecs(primitive)
            || ModelUse.of(primitive, size).stream()
                .allMatch(
                    model ->
                        guarded(
                            () ->
                                report(
                                    primitive,
                                    SpecCheck.run(model.module(), model.tasksFor(size), control)))))
        && (!impact.needsProof(primitive)
            || guarded(
                () -> report(primitive, Prover.run(primitive, control, (name, script) -> {}))));
  }

  private boolean check(Primitive primitive, Definition scenario, int maxStates) {
    Definition limited = new Definition(scenario);
    limited.maxStates = maxStates;
    List<Classes> loaded = new ArrayList<>();
    List<Finding> findings = BytecodeCheck.run(limited, control, new Reach(List.of()), loaded::add);
    if (findings.stream().noneMatch(Finding::breaks)
        && findings.stream()
            .anyMatch(
                finding ->
                    finding.outcome() == Outcome.INCONCLUSIVE && finding.states() >= maxStates)) {
      postponed.add(
          () -> {
            reporter.begin(primitive.name());
            return guarded(() -> check(primitive, scenario, Integer.MAX_VALUE));
          });
      return true;
    }
    loaded.forEach(classes -> code.add(classes, scenario.unjudged));
    return report(primitive, findings);
  }

  private boolean report(Primitive primitive, List<Finding> findings) {
    reporter.done(primitive.name(), findings);
    return findings.stream().noneMatch(Finding::breaks);
  }

  private boolean guarded(BooleanSupplier check) {
    try {
      return check.getAsBoolean();
    } catch (SpecException | RefusedException e) {
      refusal = Objects.requireNonNullElse(refusal, e);
      return true;
    }
  }
}
