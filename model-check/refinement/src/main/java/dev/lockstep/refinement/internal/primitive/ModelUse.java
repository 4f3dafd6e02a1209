package dev.lockstep.refinement.internal.primitive;

import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.SpecModel;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.tla.internal.Model;
import java.nio.file.Path;
import java.util.List;

/**
 * All that a {@link SpecModel} says.
 *
 * @param from the size of the smallest check that runs it
 * @param minTasks the fewest tasks that it has roles for
 * @param maxTasks the most tasks that it gets
 */
public record ModelUse(Path module, int from, int minTasks, int maxTasks) {
  /** Returns the models that a check of this size runs. */
  public static List<ModelUse> of(Primitive primitive, int tasks) {
    return primitive.models().stream()
        .map(Definitions::of)
        .filter(model -> tasks >= model.from())
        .toList();
  }

  /** Returns how many tasks it runs with when this many are asked for. */
  public int tasksFor(int asked) {
    return Math.max(minTasks, Math.min(asked, maxTasks));
  }

  public String name() {
    return new Model(module, "").name();
  }
}
