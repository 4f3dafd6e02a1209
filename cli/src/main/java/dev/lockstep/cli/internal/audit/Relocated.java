package dev.lockstep.cli.internal.audit;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.SpecModel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** A primitive whose specs lie elsewhere. */
record Relocated(Primitive original, UnaryOperator<Path> move) implements Primitive {
  @Override
  public String name() {
    return original.name();
  }

  @Override
  public List<String> aliases() {
    return original.aliases();
  }

  @Override
  public String summary() {
    return original.summary();
  }

  @Override
  public List<SpecModel> models() {
    return original.models().stream()
        .map(
            model ->
                new SpecModel(
                    move.apply(model.module()), model.from(), model.minTasks(), model.maxTasks()))
        .toList();
  }

  @Override
  public List<Scenario> scenarios(int tasks) {
    return original.scenarios(tasks).stream().map(this::moved).toList();
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    return original.weakScenarios(tasks).stream().map(this::moved).toList();
  }

  @Override
  public List<Scenario> extraScenarios(int tasks) {
    return original.extraScenarios(tasks);
  }

  @Override
  public List<Scenario> retiredScenarios(int tasks, MemoryModel memory) {
    return original.retiredScenarios(tasks, memory).stream().map(this::moved).toList();
  }

  private Scenario moved(Scenario scenario) {
    // A scenario is immutable, and naming it makes a copy.
    Scenario copy = scenario.named(Definitions.of(scenario).name);
    Definitions.of(copy).moveSpecs(move);
    return copy;
  }

  @Override
  public int weakTasks(Profile profile) {
    return original.weakTasks(profile);
  }

  @Override
  public List<Class<?>> algorithmClasses() {
    return original.algorithmClasses();
  }

  @Override
  public List<Class<?>> orderedClasses() {
    return original.orderedClasses();
  }

  @Override
  public Map<String, String> excused() {
    return original.excused();
  }
}
