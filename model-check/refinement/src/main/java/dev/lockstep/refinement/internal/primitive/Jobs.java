package dev.lockstep.refinement.internal.primitive;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.internal.Engine;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Definition;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Platforms;
import dev.lockstep.refinement.internal.Reach;
import dev.lockstep.tla.internal.Distribution;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The work of one check of a primitive. Weak memory has no bearing on the specs, so there TLC does
 * not run.
 */
public record Jobs(
    Primitive primitive,
    int tasks,
    MemoryModel memory,
    Engine engine,
    Optional<Distribution> distribution) {
  /** A primitive that decides for itself which of its scenarios still have to run. */
  public interface Climbing {
    Job climb(List<Scenario> scenarios);
  }

  /** One scenario or model. */
  public record Part(String name, Job job) {}

  /** On the embedded engine, and this machine alone. */
  public Jobs(Primitive primitive, int tasks, MemoryModel memory) {
    this(primitive, tasks, memory, Engine.EMBEDDED, Optional.empty());
  }

  /** Returns the whole check. */
  public List<Job> all() {
    if (primitive instanceof Climbing climbing) {
      return List.of(climbing.climb(scenarios()));
    }
    if (memory == MemoryModel.WEAK) {
      return parts().stream().map(Part::job).toList();
    }
    List<Job> jobs = new ArrayList<>(List.of(this::checkWithCoverage));
    List<Scenario> extras = extras();
    if (!extras.isEmpty()) {
      jobs.add((control, done) -> extras.forEach(each -> part(each).job().run(control, done)));
    }
    models().forEach(model -> jobs.add(model.job()));
    return jobs;
  }

  /** Runs the whole check in this thread. */
  public void run(Control control, Consumer<List<Finding>> done) {
    all().forEach(job -> job.run(control, done));
  }

  /** Returns a job for each scenario and model. None claims anything of them all together. */
  public List<Part> parts() {
    return Stream.concat(
            Stream.concat(scenarios().stream(), extras().stream()).map(this::part),
            models().stream())
        .toList();
  }

  private List<Scenario> scenarios() {
    return memory == MemoryModel.WEAK ? primitive.weakScenarios(tasks) : primitive.scenarios(tasks);
  }

  private List<Scenario> extras() {
    return memory == MemoryModel.SC && engine.equals(Engine.EMBEDDED)
        ? primitive.extraScenarios(tasks)
        : List.of();
  }

  private List<Part> models() {
    return memory == MemoryModel.WEAK
        ? List.of()
        : ModelUse.of(primitive, tasks).stream()
            .map(model -> new Part(model.name(), new TlcJob(model, tasks, distribution)))
            .toList();
  }

  private Part part(Scenario scenario) {
    return new Part(
        scenario.name(),
        (control, done) -> Platforms.check(Definitions.of(scenario).on(engine), control, done));
  }

  /** Coverage is a claim about all scenarios together. */
  private void checkWithCoverage(Control control, Consumer<List<Finding>> done) {
    CodeUse code = CodeUse.of(primitive);
    Reach reach = Reach.of(code.covered());
    List<Definition> scenarios =
        scenarios().stream().map(each -> Definitions.of(each).on(engine)).toList();
    scenarios.forEach(scenario -> Platforms.check(scenario, control, reach, done));
    // Fewer tasks cannot reach every path.
    if (tasks < Profile.QUICK.tasks || scenarios.isEmpty()) {
      return;
    }
    List<Finding> findings = new ArrayList<>(reach.findings(tasks, code.excused(), code.cases()));
    if (scenarios.stream().noneMatch(scenario -> scenario.refinesAlgorithm)) {
      findings.removeIf(finding -> finding.name().equals(Reach.ACTIONS));
    }
    if (code.covered().isEmpty()) {
      findings.removeIf(finding -> finding.name().equals(Reach.BRANCHES));
    }
    if (!findings.isEmpty()) {
      done.accept(findings);
    }
  }
}
