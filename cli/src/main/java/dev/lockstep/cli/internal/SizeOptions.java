package dev.lockstep.cli.internal;

import dev.lockstep.explorer.MemoryModel;
import dev.lockstep.explorer.internal.Program;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.Profile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how large a check is. */
final class SizeOptions {
  @Option(
      names = "--profile",
      paramLabel = "quick|deep",
      description =
          "quick (the default) has 3 tasks, deep has 4. Under weak memory the sleeping locks have one less.")
  Profile profile = Profile.QUICK;

  @Option(
      names = "--tasks",
      paramLabel = "N",
      description = "The number of tasks, in place of the profile's.")
  @Nullable Integer tasks;

  void validate() {
    if (tasks != null && (tasks < 1 || tasks > Program.MAX_TASKS)) {
      throw new BadInputException(
          "--tasks must be from 1 to " + Program.MAX_TASKS + ", not " + tasks);
    }
  }

  boolean isSmall() {
    return tasks == null ? profile == Profile.QUICK : tasks < Profile.QUICK.tasks;
  }

  int tasksOf(Primitive primitive, MemoryModel memory) {
    return tasks != null
        ? tasks
        : memory == MemoryModel.WEAK ? primitive.weakTasks(profile) : profile.tasks;
  }
}
