package dev.lockstep.project.internal;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.refinement.Code;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.SpecModel;
import dev.lockstep.refinement.internal.Definition;
import dev.lockstep.refinement.internal.Definitions;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * A project's primitive, as the commands see it. Its paths lead to the project's files, its class
 * files come from the project, and a mistake in it is a complaint of one line.
 */
public record Adopted(Primitive original, ClassLoader loader, UnaryOperator<Path> move)
    implements Primitive {
  /** Returns the class that the project has written. */
  public static Class<?> classOf(Primitive primitive) {
    return (primitive instanceof Adopted adopted ? adopted.original : primitive).getClass();
  }

  private String owner() {
    return original.getClass().getSimpleName();
  }

  private <T> T ask(String method, Supplier<T> question) {
    T answer;
    try {
      answer = question.get();
    } catch (RuntimeException | AssertionError | LinkageError e) {
      throw UserFaults.of(owner() + "." + method, e);
    }
    if (answer == null) {
      throw new BadInputException(owner() + "." + method + " returns null");
    }
    return answer;
  }

  private List<Scenario> adopt(
      String method, Supplier<List<Scenario>> question, MemoryModel memory) {
    Set<String> names = new HashSet<>();
    List<Scenario> adopted = new ArrayList<>();
    for (Scenario scenario : ask(method, () -> List.copyOf(question.get()))) {
      if (!names.add(scenario.name())) {
        throw new BadInputException(
            owner()
                + "."
                + method
                + " has two scenarios called "
                + scenario.name()
                + "; tell them apart with named()");
      }
      if (memory == MemoryModel.SC && Definitions.of(scenario).semantics.isWeak()) {
        throw new BadInputException(
            owner()
                + "."
                + method
                + " has the scenario "
                + scenario.name()
                + " under weak memory; it belongs in weakScenarios");
      }
      // That makes a copy.
      Scenario copy = scenario.memory(memory);
      Definition definition = Definitions.of(copy);
      definition.moveSpecs(move);
      definition.loader = loader;
      definition.view = new GuardedView(definition.view, scenario.name());
      adopted.add(copy);
    }
    return adopted;
  }

  @Override
  public String name() {
    String name = ask("name", original::name);
    if (!name.matches("\\w[\\w-]*")) {
      throw new BadInputException(
          owner()
              + " is called '"
              + name
              + "'; a primitive's name has only letters, digits, hyphens and underscores");
    }
    return name;
  }

  @Override
  public List<Scenario> scenarios(int tasks) {
    return adopt("scenarios", () -> original.scenarios(tasks), MemoryModel.SC);
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    return adopt("weakScenarios", () -> original.weakScenarios(tasks), MemoryModel.WEAK);
  }

  @Override
  public List<Scenario> extraScenarios(int tasks) {
    return adopt("extraScenarios", () -> original.extraScenarios(tasks), MemoryModel.SC);
  }

  @Override
  public List<Scenario> retiredScenarios(int tasks, MemoryModel memory) {
    return adopt("retiredScenarios", () -> original.retiredScenarios(tasks, memory), memory);
  }

  @Override
  public int weakTasks(Profile profile) {
    return ask("weakTasks", () -> original.weakTasks(profile));
  }

  @Override
  public Code code() {
    return ask("code", original::code);
  }

  @Override
  public List<SpecModel> models() {
    return ask("models", () -> List.copyOf(original.models())).stream()
        .map(model -> model.withModule(move.apply(model.module())))
        .toList();
  }

  @Override
  public Optional<Path> proof() {
    return ask("proof", original::proof).map(move);
  }

  @Override
  public String summary() {
    return ask("summary", original::summary);
  }

  @Override
  public List<String> aliases() {
    return ask("aliases", () -> List.copyOf(original.aliases()));
  }
}
