package dev.lockstep.cli.internal.audit;

import dev.lockstep.cli.internal.BadInputException;
import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.Program;
import dev.lockstep.explorer.internal.Workers;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.proofs.internal.Prover;
import dev.lockstep.refinement.Outcome;
import dev.lockstep.refinement.internal.BytecodeCheck;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Definition;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Reach;
import dev.lockstep.refinement.internal.SpecCheck;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.tla.SpecException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.ToIntBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Checks what a change affects, under both memory models, and stops at the first real violation.
 */
public final class Audit implements AutoCloseable {
  /** A changed lock may have no end of states. A scenario with more than these waits until last. */
  private static final int PATIENCE = 3_000_000;

  /** Hears of an audit's work. */
  public interface Listener {
    void begin(String primitive);

    void done(String primitive, List<Finding> findings);
  }

  private final Change change;
  private final Control control;
  private final Listener listener;
  private final Build after;
  private final List<BooleanSupplier> postponed = new ArrayList<>();

  /** A scenario that cannot be checked must not hide a violation in another. */
  private @Nullable RuntimeException refusal;

  private List<Primitive> primitives = List.of();
  private ChangedCode code;

  public Audit(Change change, Control control, Listener listener) {
    this.change = change;
    this.control = control;
    this.listener = listener;
    after = new Build(change.after());
    code = new ChangedCode(change, List.of());
  }

  /** Compiles the change, and returns how it alters the checks themselves. */
  public List<String> prepare() {
    try (Build before = new Build(change.before())) {
      Workers.run(() -> primitives = after.primitives(), () -> compileBefore(before));
      if (!change.files(Tree.LIBRARY).isEmpty()) {
        code = new ChangedCode(change, ClassDifference.between(before.classes(), after.classes()));
      }
    }
    Map<String, String> properties = Notices.properties(primitives);
    List<String> all = new ArrayList<>();
    Map<String, String> earlier = properties;
    if (!change.files(Tree.SUITE).isEmpty()) {
      try (Build before = new Build(change.before())) {
        earlier = Notices.properties(before.primitives());
      } catch (BadInputException e) {
        all.add(
            "The scenarios from before the change do not compile, so a property may be gone unnoticed.");
      }
    }
    all.addAll(Notices.of(change, earlier, properties));
    return all;
  }

  private void compileBefore(Build before) {
    try {
      if (!change.files(Tree.LIBRARY).isEmpty()) {
        before.compile(Tree.LIBRARY);
      }
    } catch (BadInputException e) {
      throw new BadInputException("before the change, " + e.getMessage());
    }
  }

  /** Returns the changed lines that no scenario reached, or none if the checks ended early. */
  public List<ChangedCode.Line> run(ToIntBiFunction<Primitive, MemoryModel> tasks) {
    boolean unbroken =
        primitives.stream()
                .sorted(Comparator.comparing(primitive -> !isEdited(primitive)))
                .allMatch(primitive -> check(primitive, tasks))
            && postponed.stream().allMatch(BooleanSupplier::getAsBoolean);
    if (unbroken && refusal != null) {
      throw new BadInputException(after.tidy(String.valueOf(refusal.getMessage())));
    }
    return unbroken && control.stopReason().isEmpty()
        ? code.unreached(new Classes(Program.ofLoader(after.loader())))
        : List.of();
  }

  /**
   * Whether the change is to the primitive's own sources. Another is checked only where it meets
   * the change.
   */
  private boolean isEdited(Primitive primitive) {
    List<String> library = change.files(Tree.LIBRARY);
    String root = Tree.SUITE + Primitive.class.getPackageName().replace('.', '/') + "/";
    String own = primitive.name().replace("_", "") + "/";
    return specsAreEdited(primitive)
        || primitive.orderedClasses().stream()
            .anyMatch(
                type ->
                    library.contains(
                        Tree.LIBRARY + type.getNestHost().getName().replace('.', '/') + ".java"))
        || change.files(root).stream()
            .map(file -> file.substring(root.length()))
            .anyMatch(
                file -> file.startsWith(own) || file.startsWith("own/") || !file.contains("/"));
  }

  private boolean specsAreEdited(Primitive primitive) {
    return !change.files(Tree.SPECS + primitive.name() + "/").isEmpty();
  }

  private boolean contractIsEdited(List<Definition> scenarios) {
    List<String> contracts = change.files(Tree.SPECS + "contracts/");
    return scenarios.stream()
        .anyMatch(
            scenario ->
                scenario.contract != null
                    && contracts.stream().anyMatch(scenario.contract.module()::endsWith));
  }

  /** This and the other checks return false at a violation that is more than a departure. */
  private boolean check(Primitive primitive, ToIntBiFunction<Primitive, MemoryModel> tasks) {
    listener.begin(primitive.name());
    int size = tasks.applyAsInt(primitive, MemoryModel.SC);
    List<Definition> scenarios = Scenarios.of(primitive, tasks);
    return guarded(
            () ->
                new Plan(code, control)
                    .run(
                        scenarios,
                        isEdited(primitive) || contractIsEdited(scenarios),
                        scenario -> guarded(() -> check(primitive, scenario, PATIENCE))))
        && (!specsAreEdited(primitive)
            || primitive.modelsFor(size).stream()
                .allMatch(
                    model ->
                        guarded(
                            () ->
                                report(
                                    primitive,
                                    SpecCheck.run(model.module(), model.tasksFor(size), control)))))
        && (!needsProof(primitive)
            || guarded(
                () ->
                    report(
                        primitive,
                        Prover.run(
                            after.home(), primitive.name(), control, (name, script) -> {}))));
  }

  private boolean needsProof(Primitive primitive) {
    return specsAreEdited(primitive)
        || change.files(Tree.PROOFS).stream()
            .anyMatch(
                file ->
                    file.startsWith(Tree.PROOFS + primitive.name() + "/")
                        || file.lastIndexOf('/') < Tree.PROOFS.length());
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
            listener.begin(primitive.name());
            return guarded(() -> check(primitive, scenario, Integer.MAX_VALUE));
          });
      return true;
    }
    loaded.forEach(classes -> code.add(classes, scenario.unjudged));
    return report(primitive, findings);
  }

  private boolean report(Primitive primitive, List<Finding> findings) {
    listener.done(primitive.name(), findings);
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

  @Override
  public void close() {
    after.close();
  }
}
