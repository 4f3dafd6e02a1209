package dev.lockstep.cli.internal;

import dev.lockstep.refinement.Profile;
import dev.lockstep.runner.internal.Size;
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

  Size size() {
    return new Size(profile, tasks);
  }
}
