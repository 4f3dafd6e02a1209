package dev.lockstep.audit.internal;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.internal.Definition;
import dev.lockstep.refinement.internal.Definitions;
import java.util.List;
import java.util.function.ToIntBiFunction;
import java.util.stream.Stream;

/** Lists the scenarios that changed code has to pass. */
public final class Scenarios {
  private Scenarios() {}

  /** Returns all of a primitive's, under both memory models. */
  public static List<Definition> of(
      Primitive primitive, ToIntBiFunction<Primitive, MemoryModel> tasks) {
    int size = tasks.applyAsInt(primitive, MemoryModel.SC);
    return Stream.of(
            primitive.scenarios(size),
            primitive.extraScenarios(size),
            primitive.weakScenarios(tasks.applyAsInt(primitive, MemoryModel.WEAK)))
        .flatMap(List::stream)
        .map(Definitions::of)
        .toList();
  }
}
