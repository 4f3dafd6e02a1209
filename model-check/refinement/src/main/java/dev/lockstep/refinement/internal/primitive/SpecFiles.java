package dev.lockstep.refinement.internal.primitive;

import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Profile;
import dev.lockstep.refinement.SpecModel;
import dev.lockstep.refinement.internal.Definition;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.refinement.internal.SpecUse;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The modules that a primitive names.
 *
 * @param own its algorithm specs, and then its models
 */
public record SpecFiles(List<Path> own, List<Path> contracts) {
  public static SpecFiles of(Primitive primitive) {
    List<Definition> scenarios =
        Stream.of(Profile.values())
            .flatMap(
                profile ->
                    Stream.of(
                        primitive.scenarios(profile.tasks),
                        primitive.extraScenarios(profile.tasks),
                        primitive.weakScenarios(primitive.weakTasks(profile))))
            .flatMap(List::stream)
            .map(Definitions::of)
            .toList();
    return new SpecFiles(
        Stream.concat(
                modules(scenarios, scenario -> scenario.algorithm),
                primitive.models().stream().map(SpecModel::module))
            .distinct()
            .toList(),
        modules(scenarios, scenario -> scenario.contract).distinct().toList());
  }

  private static Stream<Path> modules(
      List<Definition> scenarios, Function<Definition, @Nullable SpecUse> use) {
    return scenarios.stream()
        .flatMap(scenario -> Stream.ofNullable(use.apply(scenario)))
        .map(SpecUse::module);
  }
}
