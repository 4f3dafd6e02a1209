package dev.lockstep.runner.internal;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.internal.Program;
import dev.lockstep.project.internal.BadInputException;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Profile;
import org.jspecify.annotations.Nullable;

/**
 * How large a check is.
 *
 * @param tasks the number of tasks, in place of the profile's
 */
public record Size(Profile profile, @Nullable Integer tasks) {
  public Size {
    if (tasks != null && (tasks < 1 || tasks > Program.MAX_TASKS)) {
      throw new BadInputException(
          "--tasks must be from 1 to " + Program.MAX_TASKS + ", not " + tasks);
    }
  }

  boolean isSmall() {
    return tasks == null ? profile == Profile.QUICK : tasks < Profile.QUICK.tasks;
  }

  public int tasksOf(Primitive primitive, MemoryModel memory) {
    return tasks != null
        ? tasks
        : memory == MemoryModel.WEAK ? primitive.weakTasks(profile) : profile.tasks;
  }
}
