package dev.lockstep.suite.internal;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.internal.Engine;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.internal.BytecodeCheck;
import dev.lockstep.refinement.internal.Control;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.refinement.internal.Finding;
import dev.lockstep.refinement.internal.Platforms;
import dev.lockstep.refinement.internal.Reach;
import dev.lockstep.tla.internal.Distribution;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** All that there is to check of one primitive. */
public interface Primitive {
  /** The name of its folder in {@code specs/}, and its name on the command line. */
  String name();

  /** Other names for it on the command line. */
  default List<String> aliases() {
    return List.of();
  }

  /** One line for {@code lockstep list}. */
  String summary();

  /** What TLC checks. */
  List<SpecModel> models();

  /** The models that a check of this size runs. */
  default List<SpecModel> modelsFor(int tasks) {
    return models().stream().filter(model -> tasks >= model.from()).toList();
  }

  /** The scenarios for this many tasks. Their names differ. */
  List<Scenario> scenarios(int tasks);

  /** The scenarios under weak memory, the smaller ones first. Their names differ. */
  List<Scenario> weakScenarios(int tasks);

  /**
   * The scenarios that hold its public class to the documentation of {@code Lock}, with the real
   * scheduler. They need a clock, which only the embedded engine has.
   */
  default List<Scenario> promiseScenarios(int tasks) {
    return List.of();
  }

  /**
   * The scenarios that an earlier release had, and that are no longer checked. They are for {@code
   * replay} alone, since stored traces name them.
   */
  default List<Scenario> retiredScenarios(int tasks, MemoryModel memory) {
    return List.of();
  }

  static Optional<Scenario> named(List<Scenario> scenarios, String name) {
    return scenarios.stream().filter(each -> Definitions.of(each).name.equals(name)).findFirst();
  }

  /** Returns the number of tasks that a profile has under weak memory. */
  default int weakTasks(Profile profile) {
    return profile.tasks - 1;
  }

  /** The classes whose every branch the scenarios have to reach. */
  List<Class<?>> algorithmClasses();

  /** The classes whose orderings {@code lockstep barriers} weakens. */
  default List<Class<?>> orderedClasses() {
    return algorithmClasses();
  }

  /** The spec actions and Java methods that they need not reach in full, each with its reason. */
  Map<String, String> excused();

  /**
   * Enums of the algorithm's Java. Each of their constants is a witness: some code has to use it.
   */
  default List<Class<? extends Enum<?>>> cases() {
    return List.of();
  }

  /**
   * Some checks that belong together. It hands over the findings of each scenario and model as it
   * ends.
   */
  interface Job {
    void run(Control control, Consumer<List<Finding>> done);
  }

  /** Returns all checks. Weak memory has no bearing on the specs, so there TLC does not run. */
  default List<Job> jobs(
      int tasks, MemoryModel memory, Engine engine, Optional<Distribution> distribution) {
    if (memory == MemoryModel.WEAK) {
      return weakScenarios(tasks).stream()
          .<Job>map(
              scenario ->
                  (control, done) ->
                      done.accept(
                          BytecodeCheck.run(
                              Definitions.of(scenario), control, new Reach(List.of()))))
          .toList();
    }
    List<Job> jobs = new ArrayList<>();
    // Coverage is a claim about all scenarios together.
    jobs.add(
        (control, done) -> {
          Reach reach = new Reach(algorithmClasses());
          scenarios(tasks)
              .forEach(
                  scenario ->
                      done.accept(
                          BytecodeCheck.run(Definitions.of(scenario).on(engine), control, reach)));
          // Fewer tasks cannot reach every path.
          if (tasks >= Profile.QUICK.tasks) {
            done.accept(reach.findings(tasks, excused(), cases()));
          }
        });
    if (engine.equals(Engine.EMBEDDED)) {
      jobs.add(
          (control, done) ->
              promiseScenarios(tasks)
                  .forEach(each -> Platforms.check(Definitions.of(each), control, done)));
    }
    modelsFor(tasks).forEach(model -> jobs.add(new TlcJob(model, tasks, distribution)));
    return jobs;
  }

  default void check(int tasks, Engine engine, Control control, Consumer<List<Finding>> done) {
    jobs(tasks, MemoryModel.SC, engine, Optional.empty()).forEach(job -> job.run(control, done));
  }

  default void checkWeak(int tasks, Control control, Consumer<List<Finding>> done) {
    jobs(tasks, MemoryModel.WEAK, Engine.EMBEDDED, Optional.empty())
        .forEach(job -> job.run(control, done));
  }
}
