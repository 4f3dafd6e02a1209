package dev.lockstep.cli.internal;

import dev.lockstep.refinement.internal.primitive.Job;
import dev.lockstep.explorer.internal.Program;
import dev.lockstep.refinement.internal.SpecCheck;
import dev.lockstep.tla.internal.Distribution;
import dev.lockstep.tla.internal.Model;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The work of {@code check --spec}. */
final class SpecJob {
  private SpecJob() {}

  /** Returns the job under the module's name. */
  static Map.Entry<String, Job> of(
      Path module, @Nullable Integer wantedTasks, Optional<Distribution> distribution) {
    int tasks = wantedTasks != null ? wantedTasks : Model.tasksOf(module).written().size();
    if (tasks == 0) {
      throw new BadInputException("Tasks is empty in the configuration of " + module);
    }
    if (tasks > Program.MAX_TASKS) {
      throw new BadInputException(
          "the configuration of " + module + " has more than " + Program.MAX_TASKS + " tasks");
    }
    return Map.entry(
        new Model(module, "").name(),
        (control, done) -> done.accept(SpecCheck.run(module, tasks, distribution, control)));
  }
}
