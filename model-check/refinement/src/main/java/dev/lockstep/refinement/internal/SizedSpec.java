package dev.lockstep.refinement.internal;

import dev.lockstep.explorer.internal.Program;
import dev.lockstep.tla.internal.Model;
import dev.lockstep.tla.internal.SpecInput;
import dev.lockstep.tla.internal.TaskSet;
import java.util.List;
import java.util.Optional;

/**
 * A model, for some number of tasks.
 *
 * @param tasks the members of {@code Tasks}, or none if the spec has no such set that a trace can
 *     show
 * @param change how they differ from those that the user wrote
 */
record SizedSpec(Model model, List<String> tasks, Optional<String> change) {
  /** With 0 tasks, the configuration stays as it is written. */
  static SizedSpec of(SpecInput input, int size) {
    if (size == 0) {
      List<String> written = input.writtenTasks();
      return new SizedSpec(
          input.model(List.of()),
          written.size() > Program.MAX_TASKS ? List.of() : written,
          Optional.empty());
    }
    TaskSet set = input.tasks();
    return new SizedSpec(input.model(set.ofSize(size)), set.ofSize(size), set.change(size));
  }

  Bounds bounds(List<String> reductions) {
    return Bounds.of(model.name(), "tlc", tasks.size(), List.of(), reductions)
        .with(change.stream().toList(), List.of());
  }
}
