package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.internal.Reductions;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.search.Graph;
import dev.lockstep.explorer.internal.search.Hangs;
import dev.lockstep.explorer.internal.search.Watch;
import dev.lockstep.explorer.internal.state.Refuted;
import dev.lockstep.explorer.internal.state.Space;
import dev.lockstep.explorer.internal.vm.Failure;
import dev.lockstep.refinement.internal.monitor.Images;
import dev.lockstep.refinement.internal.monitor.Monitor;
import dev.lockstep.refinement.internal.monitor.Observations;
import dev.lockstep.refinement.internal.property.BytecodeProperty;
import dev.lockstep.refinement.internal.property.Invariant;
import dev.lockstep.refinement.internal.property.KeptPromise;
import dev.lockstep.refinement.internal.property.NoFailure;
import dev.lockstep.refinement.internal.property.NoHang;
import dev.lockstep.refinement.internal.property.NoRace;
import dev.lockstep.refinement.internal.property.Progress;
import dev.lockstep.refinement.internal.property.Refinement;
import dev.lockstep.tla.SpecException;
import dev.lockstep.tla.internal.Evaluator;
import dev.lockstep.tla.internal.Model;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A scenario made ready: its program set up, its specs parsed, and its properties listed. */
final class Subject {
  /** A step that has to be reached. */
  record Witness(Claim claim, Images images, Evaluator.Formula formula) {
    boolean isReached(Graph graph, Watch watch) {
      return images.anyStep(formula, true, graph, watch);
    }
  }

  final Definition definition;
  final Evaluators evaluators;
  final Space space;
  final Observations observations;

  /** Those whose violation says most come first. */
  final List<BytecodeProperty> properties = new ArrayList<>();

  final List<Witness> witnesses = new ArrayList<>();

  private final Watch watch;

  private final Set<String> specVariables = new HashSet<>();
  private final List<Evaluator> specs = new ArrayList<>();
  private @Nullable Monitor algorithmMonitor;

  Subject(Definition definition, Space space, Watch watch, Evaluators evaluators) {
    this.definition = definition;
    this.watch = watch;
    this.evaluators = evaluators;
    this.space = space;
    observations = new Observations(space, definition.view);
    List<BytecodeProperty> later =
        new ArrayList<>(List.of(new NoFailure(Failure.Kind.UNCAUGHT_EXCEPTION)));
    if (definition.marksAny(VmClass.Trait.CALL_SCOPED)) {
      later.add(new NoFailure(Failure.Kind.USE_AFTER_RETURN));
    }
    later.addAll(
        List.of(
            new NoRace(), new NoHang(Hangs.Kind.DEADLOCK), new NoHang(Hangs.Kind.LOST_WAKE_UP)));
    definition.promises.forEach(promise -> later.add(new KeptPromise(promise)));
    if (definition.contract != null) {
      Images images = bind(definition.contract, Kind.CONTRACT, properties, later);
      later.add(
          1,
          new Refinement(
              "RefinesContract", Kind.CONTRACT, "the contract", images, monitor(images)));
    }
    properties.addAll(later);
    SpecUse algorithm = definition.checkedAlgorithm();
    if (algorithm != null) {
      Images images = bind(algorithm, Kind.SPEC, properties, properties);
      if (definition.refinesAlgorithm) {
        algorithmMonitor = monitor(images);
        properties.add(
            new Refinement(
                "RefinesAlgorithm",
                Kind.REFINEMENT,
                "the algorithm spec",
                images,
                algorithmMonitor));
      }
    }
    properties.removeIf(property -> definition.skipped.contains(property.claim().name()));
    for (String variable : observations.variables()) {
      // It may be one of an algorithm spec that was not read.
      if (!specVariables.contains(variable) && Objects.equals(algorithm, definition.algorithm)) {
        throw new SpecException("the view gives " + variable + ", which is a variable of no spec");
      }
    }
  }

  private Images bind(
      SpecUse use, Kind kind, List<BytecodeProperty> invariants, List<BytecodeProperty> progress) {
    Model model = use.model(definition);
    Evaluator evaluator = evaluators.of(model);
    specs.add(evaluator);
    specVariables.addAll(evaluator.variables());
    Images images = new Images(observations, evaluator);
    if (images.spec.observedVariables().isEmpty()) {
      throw new SpecException(
          "the view gives none of the variables of " + model.name() + ": " + evaluator.variables());
    }
    ViewFit.check(
        definition.view.observe(space.snapshot(space.initial())), evaluator, model.name());
    use.invariants().forEach(name -> invariants.add(new Invariant(name, kind, images)));
    if (definition.checksProgress()) {
      use.progress()
          .forEach(
              name ->
                  progress.add(
                      new Progress(name, images, definition.fairness, space.sharesCpus())));
    }
    use.witnesses()
        .forEach(
            (name, tasks) -> {
              Evaluator.Formula formula = evaluator.stepPredicate(name);
              if (tasks <= definition.tasks) {
                witnesses.add(
                    new Witness(
                        new Claim(name, Kind.WITNESS, evaluator.wordsFor(name)), images, formula));
              }
            });
    return images;
  }

  private Monitor monitor(Images images) {
    return new Monitor(images.spec, definition.tasks, true, watch.fork());
  }

  /**
   * Returns the refinement of the algorithm spec if there is one, and otherwise that of the
   * contract.
   */
  Optional<Refinement> finestRefinement() {
    return properties.stream()
        .filter(Refinement.class::isInstance)
        .map(Refinement.class::cast)
        .reduce((first, last) -> last);
  }

  /** Refutes the symmetry, if a spec has told tasks apart in anything that it was asked so far. */
  void requireEvenHandedSpecs() {
    if (!space.symmetry().isTrivial() && !specs.stream().allMatch(Evaluator::treatsTasksAlike)) {
      throw new Refuted(Reductions::withoutSymmetry);
    }
  }

  Map<String, Boolean> actionsUsed() {
    return algorithmMonitor == null ? Map.of() : algorithmMonitor.actionsUsed();
  }
}
