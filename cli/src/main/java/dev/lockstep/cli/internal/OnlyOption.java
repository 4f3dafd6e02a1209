package dev.lockstep.cli.internal;

import dev.lockstep.refinement.internal.primitive.Job;
import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.internal.Engine;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.refinement.internal.Platforms;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.SpecModel;
import dev.lockstep.refinement.internal.primitive.TlcJob;
import dev.lockstep.tla.internal.Distribution;
import dev.lockstep.tla.internal.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The option that picks some scenarios and models out of a check. */
final class OnlyOption {
  /** One scenario or model. */
  record Part(String primitive, String name, Job job) {}

  @Option(
      names = "--only",
      paramLabel = "NAME",
      split = ",",
      description = "Run just the scenarios and TLC models of this name. It may be repeated.")
  List<String> names = new ArrayList<>();

  boolean isGiven() {
    return !names.isEmpty();
  }

  /** Returns a job for each scenario and model. None claims anything of them all together. */
  static List<Part> partsOf(
      Primitive primitive,
      int tasks,
      MemoryModel memory,
      Engine engine,
      Optional<Distribution> distribution) {
    if (memory == MemoryModel.WEAK) {
      return partsOf(primitive, primitive.weakScenarios(tasks), engine);
    }
    List<Part> parts = new ArrayList<>(partsOf(primitive, primitive.scenarios(tasks), engine));
    if (engine.equals(Engine.EMBEDDED)) {
      parts.addAll(partsOf(primitive, primitive.extraScenarios(tasks), engine));
    }
    for (SpecModel model : primitive.modelsFor(tasks)) {
      parts.add(
          new Part(
              primitive.name(),
              new Model(model.module(), "").name(),
              new TlcJob(model, tasks, distribution)));
    }
    return parts;
  }

  private static List<Part> partsOf(Primitive primitive, List<Scenario> scenarios, Engine engine) {
    return scenarios.stream()
        .map(scenario -> Definitions.of(scenario).on(engine))
        .map(
            scenario ->
                new Part(
                    primitive.name(),
                    scenario.name,
                    (control, done) -> Platforms.check(scenario, control, done)))
        .toList();
  }

  /** Returns the named jobs under their primitives' names, and has the result name the others. */
  List<Map.Entry<String, Job>> select(List<Part> parts, Reporter reporter) {
    for (String name : names) {
      if (parts.stream().noneMatch(part -> isCalled(part, name))) {
        throw new BadInputException(
            "this check has no scenario or model called '"
                + name
                + "'; it has "
                + String.join(", ", namesOf(parts)));
      }
    }
    List<Part> chosen = parts.stream().filter(this::isNamed).toList();
    reporter.limitTo(
        namesOf(chosen), namesOf(parts.stream().filter(part -> !isNamed(part)).toList()));
    return chosen.stream().map(part -> Map.entry(part.primitive(), part.job())).toList();
  }

  private boolean isNamed(Part part) {
    return names.stream().anyMatch(name -> isCalled(part, name));
  }

  private static boolean isCalled(Part part, String name) {
    return Catalogue.normal(part.name()).equals(Catalogue.normal(name));
  }

  private static List<String> namesOf(List<Part> parts) {
    return parts.stream().map(Part::name).distinct().toList();
  }
}
